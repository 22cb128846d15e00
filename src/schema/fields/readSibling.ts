import {
  defaultFieldResolver,
  type FieldNode,
  type GraphQLField,
  type GraphQLResolveInfo,
  getArgumentValues,
  isRequiredArgument,
  Kind,
} from 'graphql';
import { CodebookError } from '../../diagnostics/errors.js';
import { didYouMean } from '../../utils/didYouMean.js';
import { andThen } from '../../utils/maybePromise.js';
import { clientError } from '../execution/clientError.js';
import type { Execution } from '../execution/Execution.js';
import { WiderSelection } from '../selection/WiderSelection.js';
import { isDelegatedRow, isForwarded, responseKey } from '../wiring/delegatedRow.js';
import type { Wiring } from '../wiring/Wiring.js';
import { NOT_PLAIN, plainValue } from './plainValue.js';
import { readOnce } from './readOnce.js';
import type { Args, Read } from './types.js';

type Field = GraphQLField<unknown, unknown>;

export interface Sibling {
  field: Field;
  /** Asked when a row is read, since two fields may be each other's keys. */
  wiring(): Wiring;
  /** As `apply` found it, its value was simply the row's property. */
  isProperty: boolean;
  /** It is read for its code, and gets the asking field's arguments of the same names. A key gets none. */
  isCode: boolean;
  /** Its own mask has a `per`, so reading it as a key through a wrapper would ask for a key again. */
  skipsWrappers: boolean;
}

/** Reads a sibling's plain value through the resolver that the served schema has, so that a later guard holds too. */
export function readSibling({ field, wiring, isProperty, isCode, skipsWrappers }: Sibling): Read {
  const { name } = field;
  const ownArgs = argumentsOf(field);
  return (parent, args, execution, info) => {
    const { first, plainThrough } = wiring();
    const served = info.parentType.getFields()[name];
    const resolve = served && !skipsWrappers ? served.resolve : first;
    const value = isProperty && resolve === first && !isDelegatedRow(parent) ? plainValue(parent, name) : NOT_PLAIN;
    if (value !== NOT_PLAIN) return value;
    const own = infoFor(served ?? field, isCode, info);
    const isMissing = isDelegatedRow(parent) && !(responseKey(own) in parent);
    if (isMissing) refuseIfRepurposed(name, parent, info);
    const read = plainThrough(resolve)(parent, ownArgs(args), execution, own);
    if (!isMissing || !isForwarded(field)) return read;
    // A gateway may still fetch it. If it does not, the code is unknown, which must not pass for null.
    return andThen(read, (late) => {
      if (late !== undefined) return late;
      const message = `${info.parentType.name}.${info.fieldName} reads "${name}", which the gateway did not fetch.`;
      throw clientError(new CodebookError('DICT_UNAVAILABLE', message));
    });
  };
}

/** Reads what `from` or `per` names where that is no field. It tells `onEvent` if no row has had it yet. */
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
      // The rest of the list comes first, since a row of a document store may lack what the others have.
      if (!wasSeen) execution.note(report, () => Promise.resolve().then(() => report(parent, execution, info)));
    }
    const value = plainValue(parent, name);
    return value === NOT_PLAIN ? method(parent, {}, execution, info) : value;
  };
}

/** A gateway's resolver falls back on the field's name when its key is missing, and the client may have filled that. */
function refuseIfRepurposed(name: string, row: object, info: GraphQLResolveInfo): void {
  if (!(name in row) || !WiderSelection.of(info).keys.isRepurposed(name)) return;
  const message = `${info.parentType.name}.${info.fieldName} reads "${name}", which this query uses as an alias. Choose another alias.`;
  throw clientError(new CodebookError('BAD_USER_INPUT', message));
}

/** A resolver that runs on behalf of another field sees itself as its own, under the key that the wider selection has. */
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
