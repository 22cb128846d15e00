import {
  defaultFieldResolver,
  type FieldNode,
  type GraphQLField,
  type GraphQLResolveInfo,
  getArgumentValues,
  isRequiredArgument,
  Kind,
} from 'graphql';
import { isDelegatedRow, isForwarded, responseKey } from '../compat/graphqlTools.js';
import { clientError } from '../request/clientError.js';
import type { Execution } from '../request/Execution.js';
import { WiderSelection } from '../request/WiderSelection.js';
import { didYouMean } from '../shared/didYouMean.js';
import { CodebookError } from '../shared/errors.js';
import { andThen } from '../shared/maybePromise.js';
import { readOnce } from './readOnce.js';
import { NOT_SIMPLE, simpleValue } from './readProperty.js';
import type { Args, Read } from './types.js';
import type { Wiring } from './Wiring.js';

type Field = GraphQLField<unknown, unknown>;

export interface Sibling {
  field: Field;
  /** A function, to break a cycle: two fields may each name the other in `per`. */
  wiring(): Wiring;
  /** As `apply` found it, its value was simply the row's property. */
  isProperty: boolean;
  /** True for a code field, which gets the asking field's arguments of the same names. A `per` key gets none. */
  isCode: boolean;
  /** Set for a `per` key whose own mask has a `per`. Reading it through a later wrapper would ask for a key again. */
  skipsWrappers: boolean;
}

/**
 * Reads another field of the same row, unmasked. It uses the resolver that the field has in the served schema, so a
 * permission check that was added after `apply` runs too.
 */
export function readSibling({ field, wiring, isProperty, isCode, skipsWrappers }: Sibling): Read {
  const { name } = field;
  const ownArgs = argumentsOf(field);
  return (parent, args, execution, info) => {
    const { first, plainThrough } = wiring();
    const served = info.parentType.getFields()[name];
    const resolve = served && !skipsWrappers ? served.resolve : first;
    const value = isProperty && resolve === first && !isDelegatedRow(parent) ? simpleValue(parent, name) : NOT_SIMPLE;
    if (value !== NOT_SIMPLE) return value;
    const own = infoFor(served ?? field, isCode, info);
    const isMissing = isDelegatedRow(parent) && !(responseKey(own) in parent);
    if (isMissing) refuseIfRepurposed(name, parent, info);
    const read = plainThrough(resolve)(parent, ownArgs(args), execution, own);
    if (!isMissing || !isForwarded(field)) return read;
    // The gateway may still fetch the field. If it does not, fail: a null label would claim that the code is null.
    return andThen(read, (late) => {
      if (late !== undefined) return late;
      const message = `${info.parentType.name}.${info.fieldName} reads "${name}", which the gateway did not fetch.`;
      throw clientError(new CodebookError('DICT_UNAVAILABLE', message));
    });
  };
}

/** Reads a row property that `from` or `per` names and that is not a field. Reports a likely typo if no row has it. */
export function readRowProperty(name: string, coordinate: string): Read {
  const method = readOnce(
    (parent, _, execution, info) => defaultFieldResolver(parent, {}, execution.context, { ...info, fieldName: name }),
    true,
  );
  let wasSeen = false;

  function report(row: object, execution: Execution, info: GraphQLResolveInfo): void {
    if (wasSeen) return;
    const hint = didYouMean(name, [...Object.keys(row), ...Object.keys(info.parentType.getFields())]);
    const message = `${coordinate} reads "${name}", which is no field of its type and no property of any row so far.${hint}`;
    execution.emitOnce(message, () => ({
      kind: 'fieldFault',
      field: coordinate,
      code: 'DICT_CODE_NOT_FOUND',
      message,
    }));
  }

  return (parent, _, execution, info) => {
    if (isDelegatedRow(parent)) refuseIfRepurposed(name, parent, info);
    if (!wasSeen && typeof parent === 'object' && parent !== null) {
      wasSeen = name in parent;
      // Report only after the other rows have been read: in a document store, some rows may lack the property.
      if (!wasSeen) execution.memo(report, () => Promise.resolve().then(() => report(parent, execution, info)));
    }
    const value = simpleValue(parent, name);
    return value === NOT_SIMPLE ? method(parent, {}, execution, info) : value;
  };
}

/** Refuses a gateway's row whose property `name` may hold another field, as after `{ gender: age }` in the query. */
function refuseIfRepurposed(name: string, row: object, info: GraphQLResolveInfo): void {
  if (!(name in row) || !WiderSelection.of(info).keys.isRepurposed(name)) return;
  const message = `${info.parentType.name}.${info.fieldName} reads "${name}", which this query uses as an alias. Choose another alias.`;
  throw clientError(new CodebookError('BAD_USER_INPUT', message));
}

/**
 * The `info` for a sibling's resolver, as if the client had selected that sibling, under its key in `WiderSelection`.
 */
export function infoFor(field: Field, isCode: boolean, info: GraphQLResolveInfo): GraphQLResolveInfo {
  const asking = info.fieldNodes?.[0];
  const own = { ...info, fieldName: field.name, returnType: field.type };
  if (!asking || !info.operation) return own;
  const node = WiderSelection.of(info).sibling(asking, field, isCode);
  own.fieldNodes = [node];
  own.path = { prev: info.path.prev, key: (node.alias ?? node.name).value, typename: info.path.typename };
  return own;
}

/** The arguments that the field declares: the asking field's of the same names, or its defaults. */
function argumentsOf(field: Field): (asked: Args) => Args {
  if (field.args.length === 0) return () => ({});
  const bare: FieldNode = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: field.name }, arguments: [] };
  const defaults = getArgumentValues({ ...field, args: field.args.filter((arg) => !isRequiredArgument(arg)) }, bare);
  return (asked) => {
    const own: Args = { ...defaults };
    for (const { name } of field.args) if (Object.hasOwn(asked, name)) own[name] = asked[name];
    return own;
  };
}
