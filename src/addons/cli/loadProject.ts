import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { GraphQLSchema } from 'graphql';
import { INTERNALS, type Internals, type SchemaPlan, type Snapshot, usedTypes } from '../../addonApi.js';
import type { Codebook } from '../../index.js';
import type { Mistake } from '../../shared/errors.js';
import { CommandError, MISUSE } from './CommandError.js';
import { describeFault } from './describeFault.js';
import { importConfig } from './importConfig.js';

/** What the commands work on. */
export interface Project {
  /** Applied. */
  schema: GraphQLSchema;
  plan: SchemaPlan;
  snapshot: Snapshot;
  /** The lookups that have a `search`. */
  searchable: string[];
  /** Every source has a `list`, so that no other types exist. */
  listsAllTypes: boolean;
  /** The types that `access` names. */
  ruled: string[];
  protectsRelated: boolean;
  /** Of the schema as it was exported: applying it again mends a replaced resolver. */
  schemaWarnings: Mistake[];
  /** The config's export: a caller's context, or a function that makes one. */
  context: unknown;
  observeHidden: Internals['observeHidden'];
}

export async function loadProject(config: string | undefined, tenant: string | undefined): Promise<Project> {
  const path = findConfig(config);
  const exported = await importConfig(path);
  const codebook = exported.codebook as (Codebook & { [INTERNALS]?: Internals }) | undefined;
  const internals = codebook?.[INTERNALS];
  if (!internals) throw new CommandError(`${path} must export what createCodebook returns, as "codebook".`, MISUSE);
  if (!exported.schema) throw new CommandError(`${path} must export a GraphQLSchema, as "schema".`, MISUSE);

  const given = (await exported.schema) as GraphQLSchema;
  const schema = apply(codebook, given);
  // The commands would recognise none of its types, and `check` would find nothing wrong.
  if (!(schema instanceof GraphQLSchema)) {
    const remedy = 'Run the command that is installed beside it, and see that `npm ls graphql` shows one version.';
    throw new CommandError(`${path} uses another copy of graphql than this command does. ${remedy}`);
  }
  const plan = internals.planOf(schema);
  const { options } = internals;
  const searchable = Object.entries(options.lookups ?? {}).flatMap(([type, { search }]) => (search ? type : []));
  return {
    schema,
    plan,
    // The application's cache would hide a source that is down, and could give old codes.
    snapshot: internals.readAfresh(plan, { tenant }),
    searchable,
    listsAllTypes: (options.sources ?? []).every(({ list }) => list),
    ruled: Object.keys(options.access ?? {}),
    protectsRelated: options.protectRelated === true,
    schemaWarnings: internals.findWarnings(given),
    context: exported.context,
    observeHidden: internals.observeHidden,
  };
}

/** Every type that the schema uses or that is listed, lookups aside, in an order that is the same everywhere. */
export function dictionaryTypes({ plan, snapshot }: Project, listed: readonly { type: string }[]): string[] {
  const types = new Set([...usedTypes(plan).keys(), ...listed.map(({ type }) => type)]);
  return [...types].filter((type) => !snapshot.isLookup(type)).sort();
}

const NAMES = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((extension) => `codebook.config.${extension}`);

/** The full path of the given config, or of the first default one in the working folder. */
function findConfig(given: string | undefined): string {
  const path = (given === undefined ? NAMES : [given]).map((name) => resolve(name)).find(isFile);
  if (path) return path;
  throw new CommandError(
    given === undefined
      ? `${process.cwd()} has none of ${NAMES.join(', ')}. Write one that exports codebook and schema, or give --config.`
      : `There is no file ${resolve(given)}.`,
    MISUSE,
  );
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function apply(codebook: Codebook, schema: GraphQLSchema): GraphQLSchema {
  try {
    return codebook.apply(schema);
  } catch (error) {
    throw new CommandError(describeFault(error));
  }
}
