import { type GraphQLNamedType, getNamedType, isLeafType } from 'graphql';
import { groupBy } from '../../shared/groupBy.js';
import { memoize } from '../../shared/memoize.js';
import { flatten } from './names.js';
import { narrow } from './narrow.js';
import type { Field, Row, SchemaIndex } from './SchemaIndex.js';

/** Nearly every table has these, or a generator adds them, as it does `_max`. So they tell no two tables apart. */
const BOOKKEEPING = /^id$|^(_|creat|updat|delet|modif)/i;

/** One is enough to protect a type. More matter only where their permissions or their private fields differ. */
const MOST_ORIGINALS = 16;

/** A field of such a name gives the caller's own row, whatever its type is called. */
const CALLER = /^(me|self|viewer|profile)$/;

/**
 * Gives for an object type the private types whose rows it shows in another shape, as an aggregate, a version or a delete's
 * result does.
 */
export function findVariants(
  index: SchemaIndex,
  privateTypes: Set<Row>,
  isOptedOut: (row: Row) => boolean,
): (row: Row) => Row[] {
  const namesOf = memoize((row: Row) => index.columnsOf(row).map(({ field }) => field.name));
  const tellingNamesOf = memoize((row: Row) => namesOf(row).filter((name) => !BOOKKEEPING.test(name)));
  const valuesOf = memoize((row: Row) =>
    index
      .columnsOf(row)
      .flatMap(({ field, type }) => (isLeafType(type) && !BOOKKEEPING.test(field.name) ? field.name : [])),
  );
  const surroundingsOf = memoize((row: Row) => readSurroundings(index, row));

  const standsAlone = memoize(
    (row: Row) =>
      !index.giversOf(row).every(({ field }) => CALLER.test(field.name)) &&
      (index.isListedByName(row) || surroundingsOf(row).isNamedByGivers),
  );

  /** `employeeStats: SalaryStats` is named for its own type, but for `Employee` too. */
  function namedByGivers(row: Row): Row[] {
    return index.giversOf(row).flatMap(({ field }) => [...index.rowsNamedIn(field.name).keys()]);
  }

  function isNamedFor(row: Row, other: Row): boolean {
    return index.rowsNamedIn(row.name).has(other) || index.rowsNamedIn(other.name).has(row);
  }

  function isRelation(row: Row, of: Row): boolean {
    return index.columnsOf(of).some(({ type }) => index.lists(type, row));
  }

  function resembles(row: Row, original: Row): boolean {
    if (row === original || isOptedOut(row)) return false;
    const isNamed = isNamedFor(row, original);
    const hasId = index.hasId(row);
    if (isNamed && !hasId) return true;
    // In a type with an id, `maxSalary` is more likely a column of its own than an extreme.
    const count = (names: string[]): number => (hasId ? index.exactFit(original, names) : index.fit(original, names));
    const shared = count(tellingNamesOf(row));
    const foreign = valuesOf(row).length - count(valuesOf(row));
    // `PersonAddress` and `PersonDetail` may both have mostly fields of their own, but a person has only the first.
    if (isNamed)
      return shared >= foreign || shared * 2 > valuesOf(original).length || (shared > 1 && !isRelation(row, original));
    if (shared < foreign) return false;
    if (standsAlone(row)) return !hasId && namedByGivers(row).includes(original);
    const isSubset = foreign === 0 && index.exactFit(original, valuesOf(row)) >= 2;
    return isSubset || surroundingsOf(row).byAnyName.has(original);
  }

  /** `PersonTeamRelation` may resemble `Person`, but is a variant of `Team` if it fits that better. */
  function isVariant(row: Row, original: Row): boolean {
    if (!resembles(row, original)) return false;
    const { argumentTypes, byAnyName, nodes } = surroundingsOf(row);
    const isRival = (other: Row): boolean => resembles(row, other) && !resembles(other, original);
    const rivals = [...byAnyName].filter(isRival);
    return narrow(
      [original, ...rivals],
      (each) => index.fit(each, tellingNamesOf(row)),
      (each) => nodes.has(each) && (each === original || index.rowsNamedIn(row.name).has(each)),
      (each) => argumentTypes.filter(({ name }) => index.rowsNamedIn(name).has(each)).length,
      (each) => byAnyName.has(each),
    ).includes(original);
  }

  const privateBy = <K>(keysOf: (row: Row) => Iterable<K>): ((key: K) => Row[]) => {
    const pairs = [...privateTypes].flatMap((row) => [...keysOf(row)].map((key) => ({ key, row })));
    const groups = groupBy(pairs, ({ key }) => key);
    return memoize((key) => (groups.get(key) ?? []).map(({ row }) => row));
  };
  const namedFor = privateBy((row) => index.rowsNamedIn(row.name).keys());
  const withField = privateBy((row) => namesOf(row).map(flatten));

  /** The private types that a row could resemble, the likeliest first. To try all pairs would take minutes. */
  function* candidatesFor(row: Row): Iterable<Row> {
    yield* index.rowsNamedIn(row.name).keys();
    yield* namedFor(row);
    if (standsAlone(row)) return yield* namedByGivers(row);
    yield* surroundingsOf(row).byAnyName;
    const owners = valuesOf(row).map((name) => withField(flatten(name)));
    yield* narrow(owners, ({ length }) => -length)[0] ?? [];
  }

  const originalsOf = memoize((row: Row) => {
    const found = new Set<Row>();
    for (const original of candidatesFor(row)) {
      if (privateTypes.has(original) && isVariant(row, original)) found.add(original);
      if (found.size === MOST_ORIGINALS) break;
    }
    return [...found];
  });

  /** A private `PersonMax` is a part of `Person`, so it speaks for that one's variants, and not for `TeamMax`. */
  function speaksFor(original: Row, row: Row): boolean {
    const fullest = narrow([original, ...originalsOf(original)], index.hasId, (each) => namesOf(each).length);
    return fullest.some((each) => each === row || originalsOf(row).includes(each));
  }

  return memoize((row) => originalsOf(row).filter((original) => speaksFor(original, row)));
}

/** What the names around a type say: its own, its wrappers', and those of the fields that give them. */
interface Surroundings {
  /** A field that lists the type is named for it, as `shops` and `Order.shop` are for `Shop`. */
  isNamedByGivers: boolean;
  argumentTypes: GraphQLNamedType[];
  /** The rows that any of these names refers to, those of the arguments' types included. */
  byAnyName: Set<Row>;
  /** The nodes of each connection that gives the type beside its edges, as it gives their aggregate. */
  nodes: Set<Row>;
}

function readSurroundings(index: SchemaIndex, row: Row): Surroundings {
  const wrappers = new Set([row]);
  const givers: Field[] = [];
  const nodes = new Set<Row>();
  for (const wrapper of wrappers) {
    for (const { owner, field } of index.giversOf(wrapper)) {
      givers.push(field);
      const listed = field.name === 'edges' ? [] : index.nodesOf(owner);
      if (!listed.includes(wrapper)) for (const node of listed) nodes.add(node);
      if (index.lists(owner, row)) wrappers.add(owner);
    }
  }
  const named = (things: { name: string }[]): Set<Row> =>
    new Set(things.flatMap(({ name }) => [...index.rowsNamedIn(name).keys()]));
  const argumentTypes = givers.flatMap(({ args }) => args.map(({ type }) => getNamedType(type)));
  return {
    isNamedByGivers: named(givers).has(row),
    argumentTypes,
    byAnyName: named([...wrappers, ...givers, ...argumentTypes]),
    nodes,
  };
}
