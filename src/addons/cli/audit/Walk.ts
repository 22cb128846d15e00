import {
  type FormattedExecutionResult,
  type GraphQLFormattedError,
  type GraphQLNamedType,
  type GraphQLSchema,
  isLeafType,
  isObjectType,
  isRequiredArgument,
} from 'graphql';
import { fieldStep, fragmentStep, type Path, queryFor, type Step } from './Path.js';

/** A deeper path is followed only to a field that no other path has led to. */
const MAX_DEPTH = 6;

/** What a caller was shown in one field, or in the errors of one field. */
export interface Column {
  coordinate: string;
  isError: boolean;
  /** Each distinct value as JSON, with the first path that gave it. */
  values: Map<string, Path>;
}

type Row = Record<string, unknown> & { __typename: string };

interface Answer {
  rows: Row[];
  errors: readonly GraphQLFormattedError[];
}

/** Runs one query for each path to an object, and goes on below those that gave one. */
export class Walk {
  readonly columns = new Map<string, Column>();
  /** Why a field could not be read. A field that any path did read has null. */
  readonly gaps = new Map<string, string | null>();
  queries = 0;

  readonly #schema: GraphQLSchema;
  readonly #run: (query: string) => Promise<FormattedExecutionResult>;
  readonly #maxQueries: number;
  /** Every field's first path comes before any field's second, so that a limit costs repeats and not fields. */
  readonly #rounds: Path[][] = [];
  readonly #pathsTo = new Map<string, number>();

  constructor(schema: GraphQLSchema, run: (query: string) => Promise<FormattedExecutionResult>, maxQueries: number) {
    this.#schema = schema;
    this.#run = run;
    this.#maxQueries = maxQueries;
  }

  get pathsLeft(): number {
    return this.#rounds.flat().length;
  }

  async start(given: Path[]): Promise<void> {
    const distinct = new Map(given.map((path) => [queryFor(path, []), path]));
    const first = [[], ...distinct.values()].filter((path) => !path.some(({ type }) => this.#changesData(type)));
    this.#rounds.push(first);
    while (this.queries < this.#maxQueries) {
      const path = this.#rounds.find((round) => round.length > 0)?.shift();
      if (!path) break;
      await this.#visit(path);
    }
    for (const path of this.#rounds.flat()) this.#miss(path, OVER_LIMIT);
  }

  /** A query can lead to the mutation root, where a field that returns it is meant for chaining. */
  #changesData(type: GraphQLNamedType): boolean {
    return type === this.#schema.getMutationType() || type === this.#schema.getSubscriptionType();
  }

  async #visit(path: Path): Promise<void> {
    const last = path.at(-1);
    if (last && isLeafType(last.type)) return void (await this.#read(path.slice(0, -1), [last]));

    const root = this.#schema.getQueryType() as GraphQLNamedType;
    const type = last?.type ?? root;
    const fields = isObjectType(type) ? Object.values(type.getFields()) : [];
    const steps = fields.filter(({ args }) => !args.some(isRequiredArgument)).map((field) => fieldStep(type, field));
    const rows = await this.#read(
      path,
      steps.filter((step) => isLeafType(step.type)),
    );
    if (rows.length === 0 && last) return this.#miss(path, 'gave no object');
    this.#reach(path);

    if (!isObjectType(type)) {
      for (const name of new Set(rows.map((row) => row.__typename))) {
        this.#rounds[0]?.push([...path, fragmentStep(this.#schema.getType(name) as GraphQLNamedType)]);
      }
    }
    for (const field of fields) {
      if (field.args.some(isRequiredArgument)) this.#miss([fieldStep(type, field)], 'needs arguments');
    }
    // An employee's manager is read, but not that manager's manager.
    if (!last?.args && path.slice(0, -1).some((step) => step.type === type)) return;
    for (const step of steps) {
      if (!isLeafType(step.type) && step.type !== root && !this.#changesData(step.type)) this.#plan([...path, step]);
    }
  }

  #plan(path: Path): void {
    const coordinate = coordinateOf(path);
    const round = this.#pathsTo.get(coordinate) ?? 0;
    if (round > 0 && keysOf(path).length > MAX_DEPTH) return;
    this.#pathsTo.set(coordinate, round + 1);
    this.#rounds[round] ??= [];
    this.#rounds[round].push(path);
  }

  /** A field that fails can take its object with it, so the other leaves are then asked for without it. */
  async #read(path: Path, leaves: Step[]): Promise<Row[]> {
    const answer = await this.#ask(path, leaves);
    if (!answer) return [];
    const { rows, errors } = answer;
    const blamed = errors.map((error) => leafOf(error, path, leaves));
    const others = leaves.filter((leaf) => !blamed.includes(leaf));
    for (const [index, leaf] of blamed.entries()) if (leaf) this.#miss([leaf], failure(errors[index]));
    if (errors.length === 0) {
      if (rows.length > 0) for (const leaf of leaves) this.#reach([leaf]);
      return rows;
    }
    if (others.length < leaves.length) return [...rows, ...(await this.#read(path, others))];

    // No error names a leaf. Either the path fails, or a resolver above chokes on a leaf, as SQL does on a column.
    const bare = leaves.length > 0 ? await this.#ask(path, []) : answer;
    if (!bare) return rows;
    if (bare.errors[0]?.message === errors[0]?.message) {
      this.#miss(path, failure(errors[0]));
      return rows;
    }
    if (leaves.length === 1) {
      this.#miss(leaves, failure(errors[0]));
      return [...rows, ...bare.rows];
    }
    const half = leaves.length >> 1;
    return [...(await this.#read(path, leaves.slice(0, half))), ...(await this.#read(path, leaves.slice(half)))];
  }

  /** Runs one query, unless the limit is reached, and notes all that it shows. */
  async #ask(path: Path, leaves: Step[]): Promise<Answer | undefined> {
    if (this.queries >= this.#maxQueries) {
      for (const unread of [path, ...leaves.map((leaf) => [leaf])]) this.#miss(unread, OVER_LIMIT);
      return undefined;
    }
    this.queries++;
    const { data, errors = [] } = await this.#run(queryFor(path, leaves));
    let found: unknown[] = [data];
    for (const key of keysOf(path)) found = found.map((row) => (row as Row | null)?.[key]).flat(Infinity);
    const rows = found.filter((row) => (row as Row | null)?.__typename) as Row[];
    for (const leaf of leaves) {
      const values = rows.map((row) => row[leaf.name]).filter((value) => value != null);
      this.#note([...path, leaf], values.flat(Infinity), false);
    }
    for (const error of errors) {
      const leaf = leafOf(error, path, leaves);
      if (leaf || path.length > 0) this.#note(leaf ? [...path, leaf] : path, [[error.message, error.extensions]], true);
    }
    return { rows, errors };
  }

  #note(path: Path, values: unknown[], isError: boolean): void {
    const coordinate = coordinateOf(path);
    const key = `${coordinate} ${isError}`;
    const column = this.columns.get(key) ?? { coordinate, isError, values: new Map() };
    this.columns.set(key, column);
    for (const value of values.map((each) => JSON.stringify(each))) {
      if (!column.values.has(value)) column.values.set(value, path);
    }
  }

  #reach(path: Path): void {
    if (path.length > 0) this.gaps.set(coordinateOf(path), null);
  }

  #miss(path: Path, reason: string): void {
    if (path.length === 0) return;
    const coordinate = coordinateOf(path);
    const known = this.gaps.get(coordinate);
    if (known === undefined || known === 'needs arguments') this.gaps.set(coordinate, reason);
  }
}

const OVER_LIMIT = 'lies past --max-queries';

const keysOf = (path: Path): string[] => path.filter((step) => step.coordinate).map((step) => step.name);

const coordinateOf = (path: Path): string => path.flatMap((step) => step.coordinate ?? []).at(-1) as string;

function leafOf(error: GraphQLFormattedError, path: Path, leaves: Step[]): Step | undefined {
  const key = error.path?.filter((part) => typeof part === 'string')[keysOf(path).length];
  return leaves.find(({ name }) => name === key);
}

/** An error's message may quote a private value, so only a conventional code is told. */
function failure(error: GraphQLFormattedError | undefined): string {
  const code = error?.extensions?.code;
  return typeof code === 'string' && /^[A-Z_]{1,40}$/.test(code) ? `fails with ${code}` : 'fails';
}
