import {
  type GraphQLEnumValue,
  type GraphQLNamedType,
  type GraphQLType,
  getNamedType,
  isLeafType,
  isNonNullType,
} from 'graphql';
import type { MaskRule, Rule } from '../rules.js';
import { canBeMasked, isForbidden, isText, listDepth, masksText, operandsOf } from '../typeShape.js';
import type { FieldPlan, MaskUse } from '../types.js';
import type { Use } from './findUses.js';
import { wordsBeside } from './names.js';
import type { Column, SchemaIndex } from './SchemaIndex.js';

/** What protects a value, gathered from all the private fields that a place stands for. */
export interface Protection {
  fields: FieldPlan[];
  mask?: MaskUse;
  /** The permission that opens every one of the masks, if there is one. */
  unless?: string;
  encrypted?: FieldPlan['encrypted'];
}

/** The rule of an output that may hold the value, or a sum or an extreme of it. */
export function ruleForCopy(column: Column, protection: Protection, index: SchemaIndex): Rule {
  const { type } = column.field;
  const { fields, mask, unless } = protection;
  if (!hasTypeOf(type, fields) && givesOnlyFlags(column.type, index)) return {};
  if (isCount(column, fields, index)) return {};
  const encrypted = isText(type) ? encryption(protection) : undefined;
  if (!mask) return { encrypted };
  const { onDemand } = mask;
  if (masksText({ mask }) && canBeMasked(type)) return { mask: { ...lookOf(mask), unless, onDemand }, encrypted };
  // An object in place of a column, as in `phone { shortest longest }`, is withheld whole.
  const isWithheld =
    isForbidden({ mask }) || isNonNullType(type) || !(isLeafType(column.type) || hasTypeOf(type, fields));
  return { mask: isWithheld ? { func: 'FORBID', unless } : { func: 'HIDE', unless, onDemand }, encrypted };
}

/** The rule of an argument, an input field or an enum value, from all the ways in which the schema uses it. */
export function ruleForInput(uses: Use[], protection: Protection, isEncrypted: boolean): Rule {
  const { mask, unless, encrypted } = protection;
  const { member, isOneOf } = uses[0] as Use;
  const carried =
    'type' in member && (((masksText({ mask }) || encrypted) && operandsOf(member.type)[0]?.type) || member.type);
  // A delete may take an update's input for its id. Were that forbidden, nobody could write an encrypted field.
  const isWrite = uses.some((use) => use.isWrite) && uses.every((use) => use.isWrite || use.onlyDeletes);
  if (!carried || !isWrite || !canCarry(carried, protection)) {
    // No comparison with ciphertext is right, but a resolver that asks for ciphertext knows what it gets.
    if (encrypted && !isEncrypted) return { mask: { func: 'FORBID' } };
    return mask ? { mask: { func: 'FORBID', unless } } : {};
  }
  const { type } = member as Exclude<typeof member, GraphQLEnumValue>;
  const rule = { encrypted: isText(carried) ? encryption(protection) : undefined };
  if (!mask || isForbidden({ mask })) return rule;
  const canDrop = !isNonNullType(type) && listDepth(type) === 0 && !isOneOf;
  const echo = mask.echo === 'IGNORE' && canDrop ? mask.echo : undefined;
  if (masksText({ mask })) return { mask: { ...lookOf(mask), echo }, ...rule };
  // With neither, HIDE has no effect on an input.
  return (unless ?? echo) ? { mask: { func: 'HIDE', unless, echo }, ...rule } : rule;
}

const encryption = ({ encrypted }: Protection): Rule['encrypted'] => encrypted && { purpose: encrypted.purpose };

function lookOf({ func, keepStart, keepEnd, char, length }: MaskUse): MaskRule {
  return { func, keepStart, keepEnd, char: char === '*' ? undefined : char, length };
}

/** Whether a type gives nothing but Booleans, as `hasPhone` does, or a report of permissions by field. */
function givesOnlyFlags(type: GraphQLNamedType, index: SchemaIndex): boolean {
  const within = index.levelsOf(type).flat().flatMap(index.columnsOf);
  return [type, ...within.map((column) => column.type)].filter(isLeafType).every(({ name }) => name === 'Boolean');
}

function hasTypeOf(type: GraphQLType, fields: FieldPlan[]): boolean {
  return fields.some(({ field }) => getNamedType(field.type) === getNamedType(type));
}

/**
 * A generator may take an `ID` or an `EmailAddress` as a `String`, or the reverse, and must take an object as an input
 * type. Only text can be encrypted.
 */
function canCarry(type: GraphQLType, { fields, mask, encrypted }: Protection): boolean {
  const holdsText = masksText({ mask }) && !encrypted ? canBeMasked : isText;
  const isAlike = ({ field }: FieldPlan): boolean =>
    isLeafType(getNamedType(field.type)) ? holdsText(field.type) && holdsText(type) : !isLeafType(getNamedType(type));
  return hasTypeOf(type, fields) || fields.some(isAlike);
}

/** An `Int` in place of text is a count. So is a number that is called one, by itself, its type or the way to it. */
function isCount({ owner, field, type }: Column, fields: FieldPlan[], index: SchemaIndex): boolean {
  const areText = fields.every((plan) => isText(plan.field.type));
  if (areText && (type.name === 'Int' || isText(type))) return type.name === 'Int';
  // `StockCount.amount` may be the private field, so the words of its coordinate prove nothing.
  const known = fields.map(({ coordinate }) => coordinate);
  const saysCount = (name: string): boolean => wordsBeside(name, ...known).includes('count');
  const givers = index.giversOf(owner).map((giver) => giver.field.name);
  const isOnlyCounts = index.columnsOf(owner).every((other) => other.type === type || !isLeafType(other.type));
  return (
    saysCount(field.name) || (isOnlyCounts && (saysCount(owner.name) || (givers.length > 0 && givers.every(saysCount))))
  );
}
