import { defaultFieldResolver, type FieldNode, getArgumentValues, isRequiredArgument, Kind } from 'graphql';
import { andThen } from '../../utils/maybePromise.js';
import { markOf, type Route } from '../FieldMark.js';
import { gatesOn, isPrivate, yieldOf } from '../plan/linkSources.js';
import { listDepth } from '../plan/typeShape.js';
import type { Companion, DictUse, FieldPlan, Gate, SchemaPlan } from '../plan/types.js';
import type { Setup } from '../Setup.js';
import { guardInput, type InputGuard } from './guardInput.js';
import { readOnce } from './readOnce.js';
import { infoFor, readProperty, readStored } from './readStored.js';
import { translate } from './translate.js';
import type { Args, FieldConfig, Read } from './types.js';

/** Builds, for the fields of one type, the readers of their plain values. Masks come on top, in `buildFields`. */
export class FieldReaders {
  readonly #configs: Record<string, FieldConfig>;
  readonly #schemaPlan: SchemaPlan;
  readonly #setup: Setup;
  readonly #readers = new Map<FieldPlan | string, Read>();

  constructor(configs: Record<string, FieldConfig>, schemaPlan: SchemaPlan, setup: Setup) {
    this.#configs = configs;
    this.#schemaPlan = schemaPlan;
    this.#setup = setup;
  }

  value(plan: FieldPlan): Read {
    return this.#once(plan, () => {
      const own = this.#configs[plan.field.name]?.resolve;
      // An earlier `apply` built this field's resolver, which guards, decrypts and masks already.
      if (markOf(plan.field)) return readStored({ ...plan, encrypted: undefined }, own, undefined, this.#setup);
      const stored = readStored(plan, own, this.guard(plan), this.#setup);
      if (plan.dict?.from === undefined) return stored;
      const translated = this.#from(plan, plan.dict, plan.dict.from);
      if (!own && plan.inputs.length === 0) return translated;
      // The field's own resolver still runs, since it may be a guard. Only its failure counts.
      return (parent, args, execution, info) =>
        andThen(stored(parent, args, execution, info), (ignored) =>
          ignored instanceof Error ? ignored : translated(parent, args, execution, info),
        );
    });
  }

  companion(plan: FieldPlan, coordinate: string, { yields }: Companion): Read {
    const dict = plan.dict as DictUse;
    return translate(withOwnArgs(plan, this.value(plan)), {
      coordinate,
      dict,
      slot: this.#setup.catalog.reserveSlot(dict.type),
      property: this.#plainProperty(plan),
      yields,
      isList: listDepth(plan.field.type) > 0,
      listsParts: yields === 'item',
      isPrivate: isPrivate(plan),
    });
  }

  guard({ inputs }: FieldPlan): InputGuard | undefined {
    return inputs.length > 0 ? guardInput(inputs, this.#schemaPlan, this.#setup) : undefined;
  }

  /** The route of a `from` field, or of a code field's label. */
  route(plan: FieldPlan, gates: Gate[]): Route {
    const dict = plan.dict as DictUse;
    const code = dict.from === undefined ? plan : plan.source;
    if (code?.dict?.from !== undefined) {
      const before = this.route(code, gates);
      return { property: code.dict.pick && before.property, steps: [...before.steps, dict], gates };
    }
    return { property: code ? this.#plainProperty(code) : dict.from, steps: [dict], gates };
  }

  /** The field's name, if its value is simply that property of the parent. */
  #plainProperty({ field, dict, encrypted, inputs }: FieldPlan): string | undefined {
    const isComputed = this.#configs[field.name]?.resolve || dict?.from !== undefined || encrypted || inputs.length > 0;
    return isComputed ? undefined : field.name;
  }

  #from(plan: FieldPlan, dict: DictUse, from: string): Read {
    const { source, field, coordinate } = plan;
    const depth = listDepth(field.type);
    const codeDepth = source ? listDepth(source.field.type) : dict.separator === undefined ? depth : 0;
    // A field that decides for itself may show the label of a masked code, but never the code in its place.
    const hidesCode = dict.onMissing === 'CODE' && plan.hasOwnMask && source && gatesOn(source).length > 0;
    return translate(source ? withOwnArgs(source, this.value(source)) : this.#property(from), {
      coordinate,
      dict: hidesCode ? { ...dict, onMissing: 'NULL' } : dict,
      slot: this.#setup.catalog.reserveSlot(dict.type),
      property: source ? this.#plainProperty(source) : from,
      yields: yieldOf(plan),
      isList: codeDepth > 0,
      listsParts: depth > codeDepth,
      isPrivate: isPrivate(plan),
    });
  }

  #property(name: string): Read {
    return this.#once(name, () => {
      const method: Read = (parent, _, execution, info) =>
        defaultFieldResolver(parent, {}, execution.context, infoFor(name, info));
      const once = readOnce(method, true);
      return readProperty(name, (parent, _, execution, info) => once(parent, {}, execution, info));
    });
  }

  #once(key: FieldPlan | string, make: () => Read): Read {
    const read = this.#readers.get(key) ?? make();
    this.#readers.set(key, read);
    return read;
  }
}

/** Hands a code field the arguments that it declares: the asking field's of the same names, or its defaults. */
function withOwnArgs({ field }: FieldPlan, read: Read): Read {
  if (field.args.length === 0) return (parent, _, execution, info) => read(parent, {}, execution, info);
  const bare: FieldNode = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: field.name }, arguments: [] };
  const optional = field.args.filter((arg) => !isRequiredArgument(arg));
  const defaults = getArgumentValues({ ...field, args: optional }, bare);
  return (parent, args, execution, info) => {
    const own: Args = { ...defaults };
    for (const { name } of field.args) if (Object.hasOwn(args, name)) own[name] = args[name];
    return read(parent, own, execution, info);
  };
}
