import { getNamedType, isEnumType, isSpecifiedScalarType } from 'graphql';
import { isForwarded } from '../compat/graphqlTools.js';
import { typeFor } from '../plan/dictArguments.js';
import { markOf, type Route } from '../plan/FieldMark.js';
import { addedArguments, gatesBefore, gatesOn, gatesOnLabel, isPrivate, yieldOf } from '../plan/linkSiblings.js';
import { isForbidden, listDepth, masksText } from '../plan/typeShape.js';
import type { Companion, DictUse, FieldPlan, Forbidden, Gate, MaskUse, SchemaPlan } from '../plan/types.js';
import { codeText } from '../shared/code.js';
import { CodebookError } from '../shared/errors.js';
import { isSame } from '../shared/isSame.js';
import { andThen, recover } from '../shared/maybePromise.js';
import { conceal, type Decide, hider } from './conceal.js';
import { createWiring } from './createWiring.js';
import { forbiddenError } from './forbid.js';
import { guardInput } from './guardInput.js';
import { mapLeaves } from './mapLeaves.js';
import { readRowProperty, readSibling } from './readSibling.js';
import { type Translate, type Translation, translate } from './translate.js';
import type { InputGuard, Read, Runtime } from './types.js';
import type { Steps } from './WiredField.js';
import { type Wiring, wiringsOf } from './Wiring.js';
import { type Shortcut, warmLabel } from './warmLabel.js';
import { warmMask } from './warmMask.js';

export interface WiredType {
  name: string;
  isSubscription: boolean;
  plans: ReadonlyMap<string, FieldPlan>;
  /** Wrappers that the field needs for the sake of the fields below it, such as `lookAhead`. */
  around(plan: FieldPlan): Steps['around'];
  hasForeignDirective(plan: FieldPlan): boolean;
}

/** Turns the plans of one type's fields into their steps, and ties each field to the siblings that it reads. */
export class TypeWirings {
  readonly #type: WiredType;
  readonly #schemaPlan: SchemaPlan;
  readonly #runtime: Runtime;
  readonly #wirings = new Map<FieldPlan, Wiring>();
  readonly #guards = new Map<FieldPlan, InputGuard>();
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
    const gates = gatesOnLabel(plan);
    const readCode = this.#sibling(plan, true);
    const translation = this.#translate({
      coordinate,
      dict: plan.dict as DictUse,
      yields,
      isList: listDepth(plan.field.type) > 0,
      listsParts: yields === 'item',
      isPrivate: isPrivate(plan) || isPrivate(plan.typeField),
    });
    const hasShortcut = gates.length === 0 && plan.dict?.typeFrom === undefined;
    const steps: Steps = {
      typeName: this.#type.name,
      name,
      around: this.#type.around(plan),
      decide: this.#conceal(coordinate, gates),
      compute: () => this.#translated(plan, readCode, translation),
      correct: this.#type.hasForeignDirective(plan) ? correctLabel(readCode, this.#runtime) : undefined,
      shortcut: hasShortcut ? this.#labelShortcut(plan, plan.field.name, translation) : undefined,
    };
    return createWiring(steps, undefined, this.#runtime);
  }

  /** A subscription's codes are checked when it begins; disabling one later must not fail its events. */
  guardOf(plan: FieldPlan): InputGuard | undefined {
    if (plan.inputs.length === 0) return undefined;
    const guard = this.#guards.get(plan) ?? guardInput(plan.inputs, this.#schemaPlan, !this.#type.isSubscription);
    this.#guards.set(plan, guard);
    return guard;
  }

  /** How looking ahead gets from a row to the items of a `from` field, or of a code field's label. */
  route(plan: FieldPlan, gates: Gate[]): Route {
    const dict = plan.dict as DictUse;
    const code = dict.from === undefined ? plan : plan.codeField;
    const before = code?.dict?.from === undefined ? undefined : this.route(code, gates);
    const direct = code ? (isProperty(code) ? code.field.name : undefined) : dict.from;
    const property = before ? code?.dict?.pick && before.property : direct;
    // Under `per` or `onDemand`, the permission alone does not tell whether a row's label is shown.
    const isByRow = gates.some(({ per, onDemand }) => per !== undefined || onDemand);
    return { property: isByRow ? undefined : property, steps: [...(before?.steps ?? []), dict], gates };
  }

  #steps(plan: FieldPlan): Steps {
    const { field, coordinate, dict, mask, encrypted, codeField } = plan;
    const masked = masksText(plan) ? { ...plan, mask: mask as MaskUse } : undefined;
    const decide = this.#conceal(coordinate, masked ? gatesBefore(plan) : gatesOn(plan), masked);
    const steps: Steps = {
      typeName: this.#type.name,
      name: field.name,
      isList: listDepth(field.type) > 0,
      isShared: plan.isShared,
      addsReveal: addedArguments(plan).includes('reveal') && !field.args.some(({ name }) => name === 'reveal'),
      around: this.#type.around(plan),
      decide: decide && isForbidden(plan) ? forbidIfWithheld(decide, { coordinate, unless: mask?.unless }) : decide,
      guard: this.guardOf(plan),
      shortcut: masked && dict?.from === undefined ? this.#maskShortcut(masked) : undefined,
      decrypt: encrypted && ((leaf) => this.#runtime.cipher.decrypt(leaf, encrypted.purpose)),
    };
    if (dict?.from === undefined) return steps;

    const translation = this.#from(plan);
    const readCode = codeField ? this.#sibling(codeField, true) : this.#property(dict.from, coordinate);
    const read = this.#translated(plan, readCode, translation);
    if (!hasOwnWork(plan)) {
      const shortcut =
        decide || dict.typeFrom !== undefined ? undefined : this.#labelShortcut(codeField, dict.from, translation);
      return { ...steps, compute: () => read, shortcut };
    }
    // The field's own resolver still runs, since it may check permissions. Its value is ignored, but its error is not.
    const compute: Steps['compute'] = (stored) => (parent, args, execution, info) =>
      andThen(stored(parent, args, execution, info), (ignored) =>
        ignored instanceof Error ? ignored : read(parent, args, execution, info),
      );
    return { ...steps, compute };
  }

  #from(plan: FieldPlan): Translate {
    const dict = plan.dict as DictUse;
    const { codeField, field, coordinate } = plan;
    const depth = listDepth(field.type);
    const codeDepth = codeField ? listDepth(codeField.field.type) : dict.separator === undefined ? depth : 0;
    // A field with its own `@mask` may show the label of a masked code. `onMissing: CODE` must not show the code.
    const hidesCode = dict.onMissing === 'CODE' && plan.hasOwnMask && codeField && gatesOn(codeField).length > 0;
    return this.#translate({
      coordinate,
      dict: hidesCode ? { ...dict, onMissing: 'NULL' } : dict,
      yields: yieldOf(plan),
      isList: codeDepth > 0,
      listsParts: depth > codeDepth,
      isPrivate: isPrivate(plan),
    });
  }

  /** Reads the code and, under `typeFrom`, the sibling that chooses its type. */
  #translated({ dict, typeField, coordinate }: FieldPlan, readCode: Read, translation: Translate): Read {
    if (dict?.typeFrom === undefined)
      return (parent, args, execution, info) =>
        translation(readCode(parent, args, execution, info), execution, args.locale);
    const readType = typeField ? this.#sibling(typeField, false) : this.#property(dict.typeFrom, coordinate);
    return (parent, args, execution, info) =>
      mapLeaves(readType(parent, {}, execution, info), false, (value) => {
        if (value == null) return null;
        const text = codeText(value);
        if (text === undefined)
          throw new CodebookError(
            'DICT_CODE_NOT_FOUND',
            `${coordinate} reads "${dict.typeFrom}", whose value is no code.`,
          );
        return translation(readCode(parent, args, execution, info), execution, args.locale, typeFor(dict, text));
      });
  }

  #translate(translation: Translation): Translate {
    const slot = this.#runtime.catalog.reserveSlot(translation.dict.type);
    return translate(translation, slot);
  }

  #conceal(coordinate: string, gates: Gate[], masked?: FieldPlan & { mask: MaskUse }): Decide | undefined {
    return conceal(coordinate, gates, masked, (per) => {
      const key = this.#type.plans.get(per);
      return { read: key ? this.#sibling(key, false) : this.#property(per, coordinate), isPrivate: isPrivate(key) };
    });
  }

  /**
   * Builds the fast path, by following a chain of `from` fields back to a property of the row. There is none if a field
   * in the chain has a resolver, decrypts, guards its input or uses `typeFrom`.
   */
  #labelShortcut(code: FieldPlan | undefined, name: string, translation: Translate): Steps['shortcut'] {
    const shortcut: Shortcut = { property: name, siblings: [], translate: translation, isRelayed: false };
    for (let plan = code; plan; plan = plan.codeField) {
      shortcut.siblings.push([plan.field.name, this.of(plan)]);
      shortcut.isRelayed = isRelayed(plan);
      if (hasOwnWork(plan) && !shortcut.isRelayed) return undefined;
      if (plan.dict?.from === undefined) break;
      if (plan.dict.typeFrom !== undefined) return undefined;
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
    return (resolve, wired) => warmMask(resolve, masked, wired);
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

function forbidIfWithheld(decide: Decide, use: Forbidden): Decide {
  return (...call) =>
    andThen(decide(...call), (show) => {
      if (!show) throw forbiddenError(use);
      return show;
    });
}

/**
 * A label field copies its code field's directives. Another package's directive, such as `@auth`, may therefore give
 * the label a resolver that returns the code. When a later resolver returns exactly the code, this translates it.
 */
function correctLabel(readCode: Read, { executions }: Runtime): Steps['correct'] {
  return (later, readLabel) => (parent, args, context, info) =>
    andThen(later(parent, args, context, info), (given) => {
      if (given == null || given instanceof Error) return given;
      const call = [parent, args, executions.of(context, info), info] as const;
      return andThen(
        recover(
          () => readCode(...call),
          () => null,
        ),
        (code) => (isSame(given, code) ? readLabel(...call) : given),
      );
    });
}

/** Whether the field has a gateway's own resolver, and that resolver returns the row's code unchanged. */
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
