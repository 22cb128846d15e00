import {
  type GraphQLArgument,
  type GraphQLEnumValue,
  type GraphQLInputField,
  type GraphQLNamedType,
  getNamedType,
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isLeafType,
} from 'graphql';
import { reaching } from '../../shared/reaching.js';
import { flatten, stemOf, wordsBeside } from './names.js';
import { narrow } from './narrow.js';
import type { Column, Row, SchemaIndex } from './SchemaIndex.js';

export type Member = GraphQLArgument | GraphQLInputField | GraphQLEnumValue;

/** An argument, input field or enum value that stands for an output field. A place may have several uses. */
export interface Use {
  coordinate: string;
  /** The coordinates that the place has in interfaces. */
  inheritsFrom: string[];
  member: Member;
  isOneOf?: boolean;
  column: Column;
  /** It carries a value to be stored, and chooses no rows. */
  isWrite: boolean;
  /** Nothing says that it chooses rows, except that its mutation is a delete. */
  onlyDeletes: boolean;
}

/** A field's arguments, an input type or an enum. */
interface Holder {
  name: string;
  members: readonly Member[];
  isOneOf?: boolean;
  /** A member's own coordinate, and then those that it has in interfaces. */
  coordinatesOf(member: Member): [string, ...string[]];
}

/** What the way to a holder says about it. */
interface Way {
  /** The type of the field or relation that the holder belongs to. */
  listed: GraphQLNamedType;
  /** The rows that were last named on the way. */
  named: Row[];
  choosesRows: boolean;
  onlyDeletes: boolean;
}

// Structure cannot tell a mutation's filter from its data where both have the column's own type, so words must.
const CHOOSES_ALL_BELOW = /^(where|filters?|conditions?|criteria|match|lookup|pk|unique|cursor|by|query|search)$/;
const CHOOSES_HERE = /^(delete|remove|destroy|connect|disconnect|pk|where|filters?|conditions?|criteria|query|search)$/;
const DELETES = /^(delete|remove|destroy)$/;
const ONLY_READS = /^(export|download|search|find|query)$/;
const WRITES = /^(new|set)$/;

/**
 * Follows each field's arguments down through their input types, and carries along which rows they are about: those
 * that the field lists, until a relation leads to others.
 */
export function findUses(index: SchemaIndex, isSuspect: (name: string) => boolean): Use[] {
  const holders = findHolders(index, isSuspect);
  const uses: Use[] = [];
  const visited = new Set<string>();

  function visit(holder: Holder, way: Way): void {
    const named = [...index.rowsNamedIn(holder.name).keys()];
    const onward = { ...way, named: named.length > 0 ? named : way.named };
    for (const member of holder.members) {
      const below = 'type' in member ? holders.get(getNamedType(member.type).name) : undefined;
      if (!below && !isSuspect(member.name)) continue;
      const subjects = subjectsOf(member, holder, way);
      // `teams(person_Phone:)` compares a person's field, unless a team has one of just that name.
      const isFilter = way.choosesRows && 'type' in member && isSuspect(member.name);
      if (isFilter && !subjects.some((row) => index.exactFit(row, [member.name])))
        subjects.push(...index.rowsNamedIn(member.name).keys());
      const mentioned = subjects.map((row) => index.mentions(row, member.name));
      for (const column of mentioned.flat().filter(({ field }) => isSuspect(field.name))) {
        const role = way.choosesRows ? 'chooses' : roleInMutation(member, holder, column);
        if (!role) continue;
        const isWrite = role === 'writes';
        const [coordinate, ...inheritsFrom] = holder.coordinatesOf(member);
        const { onlyDeletes } = way;
        uses.push({ coordinate, inheritsFrom, member, isOneOf: holder.isOneOf, column, isWrite, onlyDeletes });
      }
      if (below) for (const next of waysBelow(member, mentioned, onward)) visitOnce(below, next);
    }
  }

  function visitOnce(holder: Holder, way: Way): void {
    const key = [holder.name, way.listed, way.choosesRows, way.onlyDeletes, ...way.named].join();
    if (visited.has(key)) return;
    visited.add(key);
    visit(holder, way);
  }

  /** Of the rows that have this member, those that the holder fits best. */
  function subjectsOf(member: Member, holder: Holder, way: Way): Row[] {
    const names = holder.members.map(({ name }) => name);
    const named = index.rowsNamedIn(holder.name);
    const has = (row: Row): boolean => index.fit(row, [member.name]) > 0;
    const listed =
      index
        .levelsOf(way.listed)
        .find((level) => level.some(has))
        ?.filter(has) ?? [];
    const best = (rows: Row[]): Row[] =>
      narrow(
        rows,
        (row) => index.fit(row, names),
        (row) => index.exactFit(row, names),
        (row) => named.has(row) && listed.includes(row),
        (row) => named.get(row) ?? 0,
        (row) => listed.includes(row),
      );
    const candidates = [...listed, ...[...named.keys(), ...way.named].filter(has)];
    // A filter compares the rows that its field lists, whichever type it was written for.
    if (candidates.length > 0) return [...new Set([...best(candidates), ...(way.choosesRows ? best(listed) : [])])];
    // Nothing on the way tells, as when a mutation gives only a count. Most of its members must then be one row's.
    if (!isSuspect(member.name) || names.length < 3) return [];
    return best(
      [...index.suspects].filter((row) => index.exactFit(row, names) > Math.max(2, names.length / 2) && has(row)),
    );
  }

  function waysBelow({ name }: Member, mentioned: Column[][], way: Way): Way[] {
    const isFilter = wordsBeside(name, ...way.named.map(String)).some((word) => CHOOSES_ALL_BELOW.test(word));
    const role = { choosesRows: way.choosesRows || isFilter, onlyDeletes: way.onlyDeletes && !isFilter };
    const relations = mentioned.flatMap((columns) => columns.slice(-1)).filter(({ type }) => !isLeafType(type));
    if (relations.length === 0) {
      const called = index.rowsCalled(name).filter((row) => index.hasId(row));
      return [{ listed: way.listed, named: called.length > 0 ? called : way.named, ...role }];
    }
    // `members_some` is about the relation `members`, but `orderBy` is not about `orders`.
    return relations.map(({ owner, field, type }) => {
      return { listed: type, named: flatten(field.name) === flatten(name) ? [] : [owner], ...role };
    });
  }

  const readable = findReadable(index);
  for (const { owner, field, type } of index.columns) {
    if (!field.args.some((arg) => isSuspect(arg.name) || holders.has(getNamedType(arg.type).name))) continue;
    const coordinatesOf: Holder['coordinatesOf'] = ({ name }) => {
      const at = (parent: GraphQLNamedType): string => `${parent.name}.${field.name}(${name}:)`;
      return [at(owner), ...owner.getInterfaces().map(at)];
    };
    // A field that lists no rows, such as `PersonMutations.save`, is about those that its owner is named for.
    const listsRows = index.levelsOf(type).some((level) => level.some(index.hasId));
    const named = listsRows ? [] : [...index.rowsNamedIn(owner.name).keys()];
    const [verb = ''] = wordsBeside(field.name);
    const reads = readable.has(owner.name) || ONLY_READS.test(verb);
    const role = { choosesRows: reads || DELETES.test(verb), onlyDeletes: !reads && DELETES.test(verb) };
    visit({ name: field.name, members: field.args, coordinatesOf }, { listed: type, named, ...role });
  }
  return uses;
}

/** By name, the input types and enums that have a suspect member or lead to one. */
function findHolders({ schema }: SchemaIndex, isSuspect: (name: string) => boolean): Map<string, Holder> {
  const holders: Holder[] = [];
  const edges: [string, string][] = [];
  for (const type of Object.values(schema.getTypeMap())) {
    const { name } = type;
    const fields = isInputObjectType(type) ? Object.values(type.getFields()) : [];
    const members = isEnumType(type) ? type.getValues() : fields;
    const isOneOf = isInputObjectType(type) && type.isOneOf;
    if (members.length > 0)
      holders.push({ name, members, isOneOf, coordinatesOf: (member) => [`${name}.${member.name}`] });
    for (const field of fields) edges.push([name, getNamedType(field.type).name]);
  }
  const seeds = holders.filter(({ members }) => members.some(({ name }) => isSuspect(name))).map(({ name }) => name);
  const leading = reaching(seeds, edges);
  return new Map(holders.filter(({ name }) => leading.has(name)).map((holder) => [holder.name, holder]));
}

/** The names of the object types that a query or a subscription reaches. */
function findReadable(index: SchemaIndex): Set<string> {
  const { schema } = index;
  const found = new Set<GraphQLNamedType>(index.roots.filter((root) => root !== schema.getMutationType()));
  for (const type of found) {
    if (isAbstractType(type)) for (const possible of schema.getPossibleTypes(type)) found.add(possible);
    else if (!isLeafType(type)) for (const column of index.columnsOf(type as Row)) found.add(column.type);
  }
  return new Set([...found].map(({ name }) => name));
}

/** `phone` and `newPhone` are written. `phoneLike` chooses rows, as the `phone` of `updatePersonByPhone` does. */
function roleInMutation(member: Member, holder: Holder, column: Column): 'writes' | 'chooses' | undefined {
  const { owner, field, type } = column;
  const key = flatten(/(?:By|_by_)(\w+)/.exec(holder.name)?.[1] ?? '');
  if (key.includes(flatten(field.name))) return 'chooses';
  if (wordsBeside(holder.name, owner.name).some((word) => CHOOSES_HERE.test(word))) return 'chooses';
  if (flatten(member.name) === flatten(field.name)) return 'writes';
  if (wordsBeside(member.name, field.name, owner.name).every((word) => WRITES.test(word))) return 'writes';
  // `sendEmail: Boolean` neither holds an email nor is compared with one.
  const isOther = 'type' in member && getNamedType(member.type) !== type;
  return isOther && !flatten(member.name).startsWith(stemOf(field.name)) ? undefined : 'chooses';
}
