import { getNamedType, isEnumType, isSpecifiedScalarType } from 'graphql';
import { andThen } from '../../utils/maybePromise.js';
import { markOf, type Route } from '../FieldMark.js';
import { gatesBefore, gatesOn, isPrivate, yieldOf } from '../plan/linkSources.js';
import { isHidden, isMasked, listDepth } from '../plan/typeShape.js';
import type { Companion, DictUse, FieldPlan, Gate, MaskUse, SchemaPlan } from '../plan/types.js';
import { createWiring, type Steps } from '../wiring/createWiring.js';
import { isForwarded } from '../wiring/delegatedRow.js';
import { type Wiring, wiringsOf } from '../wiring/Wiring.js';
import { conceal, type Decide, hider } from './conceal.js';
import { guardInput } from './guardInput.js';
import { convertLeaves } from './mapLeaves.js';
import { readRowProperty, readSibling } from './readSibling.js';
import { type Translate, type Translation, translate } from './translate.js';
import type { Read, Runtime } from './types.js';
import { type Shortcut, warmLabel } from './warmLabel.js';
import { warmMask } from './warmMask.js';

export interface WiredType {
  name: string;
  isSubscription: boolean;
  plans: ReadonlyMap<string, FieldPlan>;
  /** What a field gets besides the steps of its directives. */
  around(plan: FieldPlan): Steps['around'];
}

/** Turns the plans of one type's fields into their steps, and ties each field to the siblings that it reads. */
export class TypeWirings {
  readonly #type: WiredType;
  readonly #schemaPlan: SchemaPlan;
  readonly #runtime: Runtime;
  readonly #wirings = new Map<FieldPlan, Wiring>();
  readonly #properties = new Map<string, Read>();

  constructor(type: WiredType, schemaPlan: SchemaPlan, runtime: Runtime) {
    this.#type = type;
    this.#schemaPlan = schemaPlan;
    this.#runtime = runtime;
  }

  /** The field's wiring, which an earlier `apply` may have made. */
  of(plan: FieldPlan): Wiring {
    const wiring =
      (markOf(plan.field)?.protections ? wiringsOf(plan.field)?.resolve : this.#wirings.get(plan)) ??
      createWiring(this.#steps(plan), plan.field.resolve, this.#runtime);
    this.#wirings.set(plan, wiring);
    return wiring;
  }

  ofCompanion(plan: FieldPlan, { name, yields }: Companion): Wiring {
    const coordinate = `${this.#type.name}.${name}`;
    const translation = this.#translate({
      coordinate,
      dict: plan.dict as DictUse,
      yields,
      isList: listDepth(plan.field.type) > 0,
      listsParts: yields === 'item',
      isPrivate: isPrivate(plan),
    });
    const steps: Steps = {
      typeName: this.#type.name,
      name,
      around: this.#type.around(plan),
      decide: this.#conceal(coordinate, gatesOn(plan)),
      compute: () => translated(this.#sibling(plan, true), translation),
      shortcut: gatesOn(plan).length === 0 ? this.#labelShortcut(plan, plan.field.name, translation) : undefined,
    };
    return createWiring(steps, undefined, this.#runtime);
  }

  /** The route of a `from` field, or of a code field's label. */
  route(plan: FieldPlan, gates: Gate[]): Route {
    const dict = plan.dict as DictUse;
    const code = dict.from === undefined ? plan : plan.source;
    const before = code?.dict?.from === undefined ? undefined : this.route(code, gates);
    const direct = code ? (isProperty(code) ? code.field.name : undefined) : dict.from;
    const property = before ? code?.dict?.pick && before.property : direct;
    // Under `per`, the code alone does not tell whether a row's label is shown.
    const isByRow = gates.some(({ per }) => per !== undefined);
    return { property: isByRow ? undefined : property, steps: [...(before?.steps ?? []), dict], gates };
  }

  #steps(plan: FieldPlan): Steps {
    const { field, coordinate, dict, mask, encrypted, inputs, source } = plan;
    const isList = listDepth(field.type) > 0;
    const gates = isHidden(plan) ? gatesOn(plan) : gatesBefore(plan);
    const masked = isMasked(plan) && !isHidden(plan) ? { ...plan, mask: mask as MaskUse } : undefined;
    const steps: Steps = {
      typeName: this.#type.name,
      name: field.name,
      isList,
      isShared: plan.isShared,
      around: this.#type.around(plan),
      decide: this.#conceal(coordinate, gates, masked),
      maskChar: masked?.mask.char,
      // A subscription's codes are checked when it begins; disabling one later must not fail its events.
      guard: inputs.length > 0 ? guardInput(inputs, this.#schemaPlan, !this.#type.isSubscription) : undefined,
      decrypt:
        encrypted && convertLeaves(coordinate, isList, (leaf) => this.#runtime.cipher.decrypt(leaf, encrypted.purpose)),
    };
    if (dict?.from === undefined) return { ...steps, shortcut: masked && this.#maskShortcut(masked) };

    const translation = this.#from(plan);
    const read = translated(source ? this.#sibling(source, true) : this.#property(dict.from, coordinate), translation);
    if (!hasOwnWork(plan)) {
      const shortcut = steps.decide ? undefined : this.#labelShortcut(source, dict.from, translation);
      return { ...steps, compute: () => read, shortcut };
    }
    // The field's own resolver still runs, since it may be a guard. Only its failure counts.
    const compute: Steps['compute'] = (stored) => (parent, args, execution, info) =>
      andThen(stored(parent, args, execution, info), (ignored) =>
        ignored instanceof Error ? ignored : read(parent, args, execution, info),
      );
    return { ...steps, compute };
  }

  #from(plan: FieldPlan): Translate {
    const dict = plan.dict as DictUse;
    const { source, field, coordinate } = plan;
    const depth = listDepth(field.type);
    const codeDepth = source ? listDepth(source.field.type) : dict.separator === undefined ? depth : 0;
    // A field that decides for itself may show the label of a masked code, but never the code in its place.
    const hidesCode = dict.onMissing === 'CODE' && plan.hasOwnMask && source && gatesOn(source).length > 0;
    return this.#translate({
      coordinate,
      dict: hidesCode ? { ...dict, onMissing: 'NULL' } : dict,
      yields: yieldOf(plan),
      isList: codeDepth > 0,
      listsParts: depth > codeDepth,
      isPrivate: isPrivate(plan),
    });
  }

  #translate(translation: Omit<Translation, 'slot'>): Translate {
    const slot = this.#runtime.catalog.reserveSlot(translation.dict.type);
    return translate({ ...translation, slot });
  }

  #conceal(coordinate: string, gates: Gate[], masked?: FieldPlan & { mask: MaskUse }): Decide | undefined {
    return conceal(coordinate, gates, masked, (per) => {
      const key = this.#type.plans.get(per);
      return { read: key ? this.#sibling(key, false) : this.#property(per, coordinate), isPrivate: isPrivate(key) };
    });
  }

  /** Follows a chain of `from` fields back to the row's property, unless one of them has work of its own. */
  #labelShortcut(code: FieldPlan | undefined, name: string, translation: Translate): Steps['shortcut'] {
    const shortcut: Shortcut = { property: name, siblings: [], translate: translation, isRelayed: false };
    for (let plan = code; plan; plan = plan.source) {
      shortcut.siblings.push([plan.field.name, this.of(plan)]);
      shortcut.isRelayed = isRelayed(plan);
      if (hasOwnWork(plan) && !shortcut.isRelayed) return undefined;
      if (plan.dict?.from === undefined) break;
      const [before, after] = [this.#from(plan), shortcut.translate];
      shortcut.property = plan.dict.from;
      shortcut.translate = (value, execution, locale) => after(before(value, execution, locale), execution, locale);
    }
    return (resolve) => warmLabel(resolve, shortcut, this.#runtime.executions);
  }

  #maskShortcut(plan: FieldPlan & { mask: MaskUse }): Steps['shortcut'] {
    const { field, mask: use } = plan;
    const isText = isSpecifiedScalarType(getNamedType(field.type)) && listDepth(field.type) === 0;
    if (!isText || !use.isBuiltIn || use.per !== undefined || hasOwnWork(plan)) return undefined;
    const masked = { name: field.name, use, hide: hider(plan) };
    return (resolve, isAlone) => warmMask(resolve, masked, this.#runtime.executions, isAlone);
  }

  #sibling(plan: FieldPlan, isCode: boolean): Read {
    let wiring: Wiring | undefined;
    return readSibling({
      field: plan.field,
      wiring: () => {
        wiring ??= this.of(plan);
        return wiring;
      },
      isProperty: isProperty(plan),
      isCode,
      skipsWrappers: !isCode && gatesOn(plan).some(({ per }) => per !== undefined),
    });
  }

  #property(name: string, coordinate: string): Read {
    const read = this.#properties.get(name) ?? readRowProperty(name, coordinate);
    this.#properties.set(name, read);
    return read;
  }
}

function translated(readCode: Read, translation: Translate): Read {
  return (parent, args, execution, info) =>
    translation(readCode(parent, args, execution, info), execution, args.locale);
}

/** Whether the field is a gateway's, and gives a code just as the row holds it. */
function isRelayed({ field, dict, encrypted }: FieldPlan): boolean {
  const type = getNamedType(field.type);
  const parsesAsIs = isEnumType(type)
    ? type.getValues().every(({ name, value }) => value === name)
    : isSpecifiedScalarType(type);
  return isForwarded(field) && parsesAsIs && field.args.length === 0 && !encrypted && dict?.from === undefined;
}

function hasOwnWork({ field, encrypted, inputs }: FieldPlan): boolean {
  return field.resolve !== undefined || encrypted !== undefined || inputs.length > 0;
}

/** Whether the field's value is simply the row's property of that name. */
function isProperty(plan: FieldPlan): boolean {
  return !hasOwnWork(plan) && plan.dict?.from === undefined;
}
