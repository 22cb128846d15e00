import { type FormattedExecutionResult, type GraphQLSchema, graphql, isObjectType } from 'graphql';
import { fieldPlans, isMasked } from '../../../addonApi.js';
import { groupBy } from '../../../shared/groupBy.js';
import { CommandError, MISUSE } from '../CommandError.js';
import { describeFault } from '../describeFault.js';
import type { Project } from '../loadProject.js';
import { asJson } from './asJson.js';
import { findLeaks, type Leak } from './findLeaks.js';
import { HiddenValues, type Secret } from './HiddenValues.js';
import { fieldStep, type Path } from './Path.js';
import { readQueries } from './readQueries.js';
import { Walk } from './Walk.js';

export interface AuditSettings {
  queries?: string[];
  maxQueries?: number;
  timeout?: number;
}

export interface Audit {
  leaks: Leak[];
  /** The leaks in fields that `@mask(func: NONE)` calls public. */
  allowed: Leak[];
  /** Each field that was not read, or masked field that gave nothing to look for, and why. */
  gaps: [coordinate: string, reason: string][];
  /** The operations of `--queries` that were not run. */
  skipped: string[];
  queries: number;
  pathsLeft: number;
  /** How many masked fields hid something. */
  sources: number;
  /** No mask hid a value that could be looked for. */
  showsNothing: boolean;
}

const PROGRESS_EVERY = 2000;
/** The library's own fields, which `lookupPaths` covers as far as they show rows. It cannot list an item's attributes. */
const OWN_FIELD = /^DictItem\.(?!attr$)|^\w*Query\w*\.(?:dict|dicts|dictTypes)$/i;

export async function runAudit(project: Project, settings: AuditSettings): Promise<Audit> {
  const { schema, context } = project;
  const { queries = [], maxQueries = 1000, timeout = 10_000 } = settings;
  if (context === undefined) {
    const remedy = 'a value or a function, for a caller who is signed in but may not see through masks';
    throw new CommandError(`For audit, the config must export "context": ${remedy}.`, MISUSE);
  }
  const { paths, skipped } = await readQueries(schema, queries);
  const plans = new Map(fieldPlans(project.plan).map((plan) => [plan.coordinate, plan]));
  const hidden = new HiddenValues();

  let lastProgress = -Infinity;
  const walk: Walk = new Walk(schema, run, maxQueries);
  async function run(source: string): Promise<FormattedExecutionResult> {
    if (performance.now() - lastProgress >= PROGRESS_EVERY) {
      process.stderr.write(`Query ${walk.queries} of at most ${maxQueries}; paths waiting: ${walk.pathsLeft}\n`);
      lastProgress = performance.now();
    }
    const result = await execute(schema, source, await contextOf(context), timeout);
    hidden.endQuery();
    return result;
  }

  // Node.js would print a resolver's stray error, with any value that it quotes, and end the audit.
  process.on('uncaughtException', () => {});
  const stop = project.observeHidden((coordinate, plain) => {
    const plan = plans.get(coordinate);
    if (plan) hidden.add(plan, plain);
  });
  await walk.start([...paths, ...lookupPaths(project)]).finally(stop);

  const secrets = hidden.secrets();
  const gaps = new Map(walk.gaps);
  const sources = new Set(hidden.sources);
  // `findLeaks` needs one unique value, or two others.
  const searched = groupBy(secrets, ({ source }) => source);
  const isEnough = (some: Secret[] = []): boolean => some.length > 1 || some.some(({ isUnique }) => isUnique);
  for (const { coordinate } of [...plans.values()].filter(isMasked)) {
    if (isEnough(searched.get(coordinate))) gaps.delete(coordinate);
    else if (searched.has(coordinate)) gaps.set(coordinate, 'hid only one short value');
    else if (sources.has(coordinate)) gaps.set(coordinate, 'hid only short or common values');
    else if (isObjectType(schema.getType(coordinate.split('.')[0] as string)))
      gaps.set(coordinate, 'has a mask that hid nothing');
  }
  const found = findLeaks(walk.columns.values(), secrets);
  const isPublic = ({ column }: Leak): boolean =>
    !column.isError && plans.get(column.coordinate)?.mask?.func === 'NONE';
  return {
    leaks: found.filter((leak) => !isPublic(leak)),
    allowed: found.filter(isPublic),
    gaps: [...gaps].filter((gap): gap is [string, string] => gap[1] !== null && !OWN_FIELD.test(gap[0])),
    skipped,
    queries: walk.queries,
    pathsLeft: walk.pathsLeft,
    sources: sources.size,
    showsNothing: ![...searched.values()].some(isEnough),
  };
}

/** A lookup lists rows of the user's tables, and its label may be the very name that a field masks. */
function lookupPaths({ schema, searchable }: Project): Path[] {
  const root = schema.getQueryType();
  const dict = root?.getFields().dict;
  return dict ? searchable.map((type) => [{ ...fieldStep(root, dict), args: `type: ${JSON.stringify(type)}` }]) : [];
}

async function contextOf(context: unknown): Promise<unknown> {
  try {
    return await (typeof context === 'function' ? context() : context);
  } catch (error) {
    throw new CommandError(`The config's context failed: ${describeFault(error)}`);
  }
}

/** The response as a client would get it. */
async function execute(
  schema: GraphQLSchema,
  source: string,
  contextValue: unknown,
  timeout: number,
): Promise<FormattedExecutionResult> {
  const failed = (code: string) => ({ errors: [{ message: code, extensions: { code } }] });
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((resolve) => {
    timer = setTimeout(resolve, timeout, failed('TIMEOUT'));
  });
  const result = await Promise.race([graphql({ schema, source, contextValue }), late]);
  clearTimeout(timer);
  return (asJson(result) as FormattedExecutionResult | undefined) ?? failed('NOT_JSON');
}
