import {
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isIntrospectionType,
  isObjectType,
} from 'graphql';
import { groupBy } from '../../shared/groupBy.js';
import { memoize } from '../../shared/memoize.js';
import { markOf } from '../FieldMark.js';
import { flatten, isWithin, type Run, runsOf, stemOf } from './names.js';
import { narrow } from './narrow.js';

export type Row = GraphQLObjectType;
export type Field = GraphQLField<unknown, unknown>;

/** A field of an object type, and the type that it gives, without its lists. */
export interface Column {
  owner: Row;
  field: Field;
  type: GraphQLNamedType;
}

/** How many wrappers may stand around a row. A connection, its edge, and an entity around its attributes make three. */
const DEPTH = 3;

/** Answers what a field lists and what a name refers to. It leaves out all that `apply` adds, so it answers alike after. */
export class SchemaIndex {
  readonly schema: GraphQLSchema;
  readonly roots: Row[];
  /** The user's object types, but for the roots. */
  readonly rows: Set<Row>;
  /** The fields of the roots and the rows. */
  readonly columns: Column[];
  /** The rows with a field that may stand for a private one. */
  readonly suspects: Set<Row>;
  readonly #library: GraphQLSchema;
  readonly #byName = new Map<string, Set<Row>>();
  readonly #byInterface: Map<string, { row: Row }[]>;
  readonly #listedByName = new Set<Row>();
  readonly #givers: Map<GraphQLNamedType, Column[]>;
  readonly #runsOf = memoize(runsOf);
  readonly #formsOf = memoize((name: string) => [flatten(name), stemOf(name)] as const);

  constructor(schema: GraphQLSchema, library: GraphQLSchema, isSuspect: (name: string) => boolean) {
    this.schema = schema;
    this.#library = library;
    this.roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()].filter(isObjectType);
    const types = Object.values(schema.getTypeMap()).filter(isObjectType);
    const isAdded = (type: Row): boolean => isIntrospectionType(type) || type.name === 'DictItem' || !!markOf(type);
    this.rows = new Set(types.filter((type) => !this.roots.includes(type) && !isAdded(type)));
    this.columns = [...this.roots, ...this.rows].flatMap(this.columnsOf);
    this.#givers = groupBy(this.columns, ({ type }) => type);
    const suspected = this.columns.filter(({ owner, field }) => isSuspect(field.name) && this.rows.has(owner));
    this.suspects = new Set(suspected.map(({ owner }) => owner));
    for (const row of this.rows) this.#addName(stemOf(row.name), row);
    const implemented = [...this.suspects].flatMap((row) => row.getInterfaces().map((face) => ({ row, face })));
    const declaring = implemented.filter(({ face }) => Object.keys(face.getFields()).some(isSuspect));
    this.#byInterface = groupBy(declaring, ({ face }) => stemOf(face.name));
    this.#learnNames();
  }

  readonly columnsOf = memoize((owner: Row): Column[] => {
    const isMutation = owner === this.schema.getMutationType();
    const root = isMutation ? this.#library.getMutationType() : this.#library.getQueryType();
    const added = this.roots.includes(owner) ? root?.getFields() : undefined;
    return Object.values(owner.getFields())
      .filter((field) => !markOf(field) || !(markOf(field)?.isCompanion || added?.[field.name]))
      .map((field) => ({ owner, field, type: getNamedType(field.type) }));
  });

  /** The fields that give this very type. */
  giversOf(type: GraphQLNamedType): Column[] {
    return this.#givers.get(type) ?? [];
  }

  /** A type with an id is a thing of its own. One without may be a page, a payload or an aggregate around others. */
  hasId(row: Row): boolean {
    return 'id' in row.getFields() || '_id' in row.getFields();
  }

  /** The rows that a field of this type lists, level by level: the type itself, what it wraps, and so on. */
  readonly levelsOf = memoize((type: GraphQLNamedType): Row[][] => {
    const levels: Row[][] = [];
    const seen = new Set<GraphQLNamedType>();
    const isNew = (row: GraphQLNamedType): row is Row => this.rows.has(row as Row) && !seen.has(row) && !!seen.add(row);
    for (let types = [type]; types.length > 0 && levels.length <= DEPTH; ) {
      const level = types.flatMap((each) => this.#possibleTypes(each)).filter(isNew);
      if (level.length > 0) levels.push(level);
      types = level.flatMap((row) => (this.hasId(row) ? [] : this.columnsOf(row).map((column) => column.type)));
    }
    return levels;
  });

  /** Whether a field of this type lists the row, at any level. */
  lists(type: GraphQLNamedType, row: Row): boolean {
    return this.levelsOf(type).some((level) => level.includes(row));
  }

  /** The rows at a Relay connection's `edges { node }`. Any other type has none. */
  nodesOf(connection: Row): Row[] {
    const below = (row: Row, name: string): Row[] => {
      const field = row.getFields()[name];
      return field ? (this.levelsOf(getNamedType(field.type))[0] ?? []) : [];
    };
    return below(connection, 'edges').flatMap((edge) => below(edge, 'node'));
  }

  /** Whether a root field that lists the type shares a word with it. */
  isListedByName(row: Row): boolean {
    return this.#listedByName.has(row);
  }

  /** The rows that go by this whole name. */
  rowsCalled(name: string): Row[] {
    return [...(this.#byName.get(stemOf(name)) ?? [])];
  }

  /**
   * The rows that a name refers to, each with the number of words that do. A relation after a row's name counts too:
   * `TeamMembersMax` refers to `Team`, and to what `Team.members` lists.
   */
  readonly rowsNamedIn = memoize((name: string): Map<Row, number> => {
    const found = new Map<Row, number>();
    const note = (row: Row, { start, end }: Run): unknown => found.set(row, Math.max(found.get(row) ?? 0, end - start));
    const runs = this.#runsOf(name);
    for (const run of runs) {
      for (const row of [...(this.#byName.get(run.stem) ?? []), ...this.#implementationsAt(run, runs)]) {
        note(row, run);
        for (const next of runs.filter(({ start }) => start === run.end)) {
          const relation = this.#columnAt(row, next);
          for (const listed of relation ? this.levelsOf(relation.type).flat() : []) note(listed, next);
        }
      }
    }
    return found;
  });

  /**
   * The fields that a name mentions, starting at a row. The longest name wins, so `phoneType_in` mentions `phoneType`
   * and not `phone`. A relation leads on: `TEAM_PHONE_ASC` mentions `Person.team` and `Team.phone`.
   */
  mentions(row: Row, name: string, from = 0): Column[] {
    for (const run of this.#runsOf(name)) {
      const column = run.start >= from && this.#columnAt(row, run);
      if (!column) continue;
      for (const level of [...this.levelsOf(column.type), [row]]) {
        const further = level.flatMap((next) => this.mentions(next, name, run.end));
        if (further.length > 0) return [column, ...further];
      }
      return [column];
    }
    return [];
  }

  /** How many of these names mention a field of the row. */
  fit(row: Row, names: readonly string[]): number {
    const byName = this.#columnsByName(row);
    const isField = ({ text, stem }: Run): boolean => byName.has(text) || byName.has(stem);
    return names.filter((name) => this.#runsOf(name).some(isField)).length;
  }

  /** How many of these names are those of the row's fields, with no other word. */
  exactFit(row: Row, names: readonly string[]): number {
    const byName = this.#columnsByName(row);
    return names.filter((name) => byName.has(this.#formsOf(name)[0])).length;
  }

  #possibleTypes(type: GraphQLNamedType): readonly GraphQLNamedType[] {
    return isAbstractType(type) ? this.schema.getPossibleTypes(type) : [type];
  }

  /** An interface's aggregates and inputs serve each implementation: `AccountMax` does, but `ShopAccountMax` serves one. */
  #implementationsAt(run: Run, runs: Run[]): Row[] {
    const rows = this.#byInterface.get(run.stem)?.map(({ row }) => row) ?? [];
    const around = (): Run[] => runs.filter((other) => other !== run && isWithin(run, other));
    return rows.some((row) => around().some(({ stem }) => this.#byName.get(stem)?.has(row))) ? [] : rows;
  }

  #columnAt(row: Row, { text, stem }: Run): Column | undefined {
    const byName = this.#columnsByName(row);
    return byName.get(text) ?? byName.get(stem);
  }

  readonly #columnsByName = memoize((row: Row) => {
    const byName = new Map<string, Column>();
    for (const column of this.columnsOf(row)) {
      const [flat, stem] = this.#formsOf(column.field.name);
      if (!byName.has(stem)) byName.set(stem, column);
      byName.set(flat, column);
    }
    return byName;
  });

  /**
   * A suspect also goes by the longest run that its name shares with a root field that lists it: `PeopleSelectItem` by
   * `people`. A run with a type's name in it comes first, so `TagGroupBy` goes by `tag`, and not by the `groupBy` that
   * all tables share. One that shares none goes by those fields' own names.
   */
  #learnNames(): void {
    const typeNames = new Set(this.#byName.keys());
    const listings = this.roots.flatMap(this.columnsOf).filter(({ type }) => isObjectType(type));
    const listed = listings.flatMap((column) => {
      const rows = this.levelsOf(column.type).flat();
      return rows.filter((row) => this.suspects.has(row)).map((row) => ({ row, column }));
    });
    for (const [row, group] of groupBy(listed, ({ row }) => row)) {
      const columns = group.map(({ column }) => column);
      const isShared = (run: Run): boolean =>
        columns.some(({ field }) => this.#runsOf(field.name).some(({ stem }) => stem === run.stem));
      const shared = this.#runsOf(row.name).filter(isShared);
      const holdsTypeName = (run: Run): boolean =>
        shared.some((part) => isWithin(part, run) && typeNames.has(part.stem));
      const [longest] = narrow(shared, holdsTypeName, ({ text }) => text.length);
      if (longest) this.#listedByName.add(row);
      const direct = columns.filter(({ type }) => type === row).map(({ field }) => stemOf(field.name));
      for (const name of longest ? [longest.stem] : direct) this.#addName(name, row);
    }
  }

  #addName(stem: string, row: Row): void {
    this.#byName.set(stem, (this.#byName.get(stem) ?? new Set<Row>()).add(row));
  }
}
