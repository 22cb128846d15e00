import { type GraphQLNamedType, type GraphQLSchema, isEnumType } from 'graphql';
import { groupBy } from '../../shared/groupBy.js';
import { memoize } from '../../shared/memoize.js';
import type { Rule } from '../rules.js';
import { isMasked, isMaskedOrEncrypted } from '../typeShape.js';
import type { Directives, FieldPlan, RelatedPlace, SchemaPlan } from '../types.js';
import { findUses } from './findUses.js';
import { findVariants } from './findVariants.js';
import { mayMention } from './names.js';
import { type Protection, ruleForCopy, ruleForInput } from './relatedRules.js';
import { type Column, type Row, SchemaIndex } from './SchemaIndex.js';

const isPrivate = (plan: FieldPlan | undefined): plan is FieldPlan => !!plan && isMaskedOrEncrypted(plan);

/** The places that stand for a masked or encrypted field and lack its protection, each with the rule that gives it. */
export function findRelated(
  schema: GraphQLSchema,
  builtInSchema: GraphQLSchema,
  planned: Pick<SchemaPlan, 'fields' | 'declared'>,
): RelatedPlace[] {
  const { declared } = planned;
  const privateFields = [...planned.fields.values()].flatMap((plans) => [...plans.values()].filter(isPrivate));
  if (privateFields.length === 0) return [];

  const planOf = ({ owner, field }: Column): FieldPlan | undefined => planned.fields.get(owner.name)?.get(field.name);
  const isSuspect = memoize(mayMention(privateFields.map(({ field }) => field.name)));
  const encryptedNames = privateFields.flatMap(({ encrypted, field }) => (encrypted ? field.name : []));
  const mayNeedEncryption = encryptedNames.length > 0 ? mayMention(encryptedNames) : () => false;
  const mayLackRule = (name: string, own: Directives | undefined): boolean =>
    isSuspect(name) && (!own?.mask || (!own.encrypted && mayNeedEncryption(name)));
  const hasCandidate = (type: GraphQLNamedType): boolean => {
    if (isEnumType(type))
      return !builtInSchema.getType(type.name) && type.getValues().some(({ name }) => isSuspect(name));
    const plans = planned.fields.get(type.name);
    const members: { name: string; args?: readonly { name: string }[] }[] =
      'getFields' in type ? Object.values(type.getFields()) : [];
    return members.some(
      ({ name, args }) => mayLackRule(name, plans?.get(name)) || args?.some((arg) => isSuspect(arg.name)),
    );
  };
  if (!Object.values(schema.getTypeMap()).some(hasCandidate)) return [];

  const index = new SchemaIndex(schema, builtInSchema, isSuspect);
  const suspects = [...index.suspects];
  const privateTypes = new Set(suspects.filter((row) => index.columnsOf(row).map(planOf).some(isPrivate)));
  const originalsOf = findVariants(index, privateTypes, ({ name }) => declared.get(name)?.mask?.func === 'NONE');

  /** The private fields of other types that an output field stands for. */
  function copiedBy({ owner, field }: Column): FieldPlan[] {
    const mentioned = (row: Row): Column[] => index.mentions(row, field.name);
    return originalsOf(owner).flatMap(mentioned).map(planOf).filter(isPrivate);
  }

  const places: RelatedPlace[] = [];
  function add(coordinate: string, own: Directives, fields: FieldPlan[], ruleFor: (of: Protection) => Rule): void {
    if (fields.length === 0 || own.mask?.func === 'NONE') return;
    const protection = protectionOf(fields);
    const { mask, encrypted } = ruleFor(protection);
    // The round trip drops what is undefined.
    const rule = JSON.parse(
      JSON.stringify({ mask: own.mask ? undefined : mask, encrypted: own.encrypted ? undefined : encrypted }),
    );
    if (rule.mask || rule.encrypted)
      places.push({ coordinate, rule, standsFor: (protection.fields[0] as FieldPlan).coordinate });
  }

  for (const column of suspects.flatMap(index.columnsOf)) {
    const own: Directives = planOf(column) ?? {};
    // A `from` field shows its code field, and a mask of its own would take the place of that one's.
    if (!mayLackRule(column.field.name, own) || own.dict?.from !== undefined) continue;
    add(`${column.owner.name}.${column.field.name}`, own, copiedBy(column), (of) => ruleForCopy(column, of, index));
  }
  const privateUses = findUses(index, isSuspect).flatMap((use) => {
    const fields = [planOf(use.column), ...copiedBy(use.column)].filter(isPrivate);
    return fields.length > 0 ? { ...use, fields } : [];
  });
  for (const [coordinate, uses] of groupBy(privateUses, (use) => use.coordinate)) {
    const own: Directives = Object.assign(
      {},
      ...[...(uses[0]?.inheritsFrom ?? []), coordinate].map((at) => declared.get(at)),
    );
    add(
      coordinate,
      own,
      uses.flatMap(({ fields }) => fields),
      (of) => ruleForInput(uses, of, own.encrypted !== undefined),
    );
  }
  return places.sort((a, b) => (a.coordinate < b.coordinate ? -1 : 1));
}

function protectionOf(all: FieldPlan[]): Protection {
  const fields = [...new Set(all)];
  const masks = fields.flatMap((plan) => (isMasked(plan) && plan.mask) || []);
  const [mask] = masks;
  const unless = masks.every((other) => other.unless === mask?.unless) ? mask?.unless : undefined;
  return { fields, mask, unless, encrypted: fields.find((plan) => plan.encrypted)?.encrypted };
}
