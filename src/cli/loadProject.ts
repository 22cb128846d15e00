import type { GraphQLSchema } from 'graphql';
import type { Codebook } from '../codebook/Codebook.js';
import { createSetup } from '../codebook/createSetup.js';
import { INTERNALS, type Internals } from '../codebook/internals.js';
import { Snapshot } from '../dictionary/Snapshot.js';
import type { SchemaPlan } from '../schema/plan/types.js';
import { CommandError, MISUSE } from './CommandError.js';
import { describeFault } from './describeFault.js';
import { findConfig } from './findConfig.js';
import { importConfig } from './importConfig.js';

/** What the commands work on. */
export interface Project {
  /** Applied. */
  schema: GraphQLSchema;
  plan: SchemaPlan;
  snapshot: Snapshot;
  /** The lookups that have a `search`. */
  searchable: string[];
  /** The types that `access` names. */
  ruled: string[];
}

export async function loadProject(config: string | undefined, tenant: string | undefined): Promise<Project> {
  const path = findConfig(config);
  const exported = await importConfig(path);
  const codebook = exported.codebook as (Codebook & { [INTERNALS]?: Internals }) | undefined;
  const internals = codebook?.[INTERNALS];
  if (!internals) throw new CommandError(`${path} must export what createCodebook returns, as "codebook".`, MISUSE);
  if (!exported.schema) throw new CommandError(`${path} must export a GraphQLSchema, as "schema".`, MISUSE);

  const schema = apply(codebook, (await exported.schema) as GraphQLSchema);
  const plan = internals.planOf(schema);
  const { options } = internals;
  // A catalog of its own: the application's cache would hide a source that is down, and could give old codes.
  const { catalog } = createSetup({ ...options, cache: { ...options.cache, store: undefined }, onEvent() {} });
  for (const standIn of plan.standIns) catalog.addStandIn(standIn);
  const searchable = Object.entries(options.lookups ?? {}).flatMap(([type, { search }]) => (search ? type : []));
  return {
    schema,
    plan,
    snapshot: new Snapshot(catalog, { tenant }),
    searchable,
    ruled: Object.keys(options.access ?? {}),
  };
}

function apply(codebook: Codebook, schema: GraphQLSchema): GraphQLSchema {
  try {
    return codebook.apply(schema);
  } catch (error) {
    throw new CommandError(describeFault(error));
  }
}
