import {
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLLeafType,
  type GraphQLSchema,
  getNamedType,
  isEnumType,
  isInputObjectType,
  isRequiredInputField,
} from 'graphql';
import {
  type DictUse,
  defaultOf,
  type FieldPlan,
  fieldPlans,
  type InputPlan,
  isForbidden,
  isMaskedOrEncrypted,
  listDepth,
  type Mask,
  type SchemaPlan,
} from '../../addonApi.js';
import { didYouMean } from '../../shared/didYouMean.js';
import { collectMistakes, type Report } from '../../shared/errors.js';
import { groupBy } from '../../shared/groupBy.js';
import { foldHeader } from '../tables/foldText.js';
import { checkHeaders } from './checkOptions.js';
import { firstLine, headerOfField } from './firstLine.js';
import type { TemplateOptions } from './types.js';

/** A leaf of an input type. */
export interface InputColumn {
  /** Field names, joined by dots. */
  path: string;
  /** The nested input objects that hold it, from the outermost. */
  parents: string[];
  name: string;
  type: GraphQLLeafType;
  isList: boolean;
  /** The path of the optional object that makes it required by being there; `''` if it always is. */
  requiredWith?: string;
  /** As a resolver gets it when the field is left out. */
  defaultValue: unknown;
  dict?: DictUse;
  /** The siblings that its `under` and its `typeFrom` name, unless they are left out. */
  under?: InputColumn;
  typeFrom?: InputColumn;
  /** Its own mask or else those that an export would have applied: its scalar's, and those of its namesakes in output. */
  masks: Mask[];
  /** No message may quote its value. */
  isPrivate: boolean;
  /** `FORBID` keeps the field, or these names of its enum, from the caller. Set by `restrictTo`. */
  isForbidden: boolean;
  forbiddenValues: Set<unknown>;
  /** The headers that mean it, the best first. */
  headers: string[];
  /** The header that an export gives its label. */
  labelHeader?: string;
  /** In a nested input: its own header after those of the objects around it, as in "Father Name". */
  fullHeader?: string;
}

/** The columns of an input type, and the headers that they go by. */
export class InputColumns {
  readonly all: InputColumn[] = [];
  /** The type itself, at the path `''`, and the input objects in it. */
  readonly objects: { path: string; isOneOf: boolean; requiredWith?: string }[] = [];
  readonly #plan: SchemaPlan;
  /** Output fields that are masked or encrypted, by each header that an export may give them. */
  readonly #privateOutputs: Map<string, { output: FieldPlan }[]>;
  readonly #labelSuffix: string;
  readonly #chosen: Map<string, string | false>;
  /** Of every field, also those that have no column. */
  readonly #plansByPath = new Map<string, InputPlan | undefined>();
  readonly #byHeader: Map<string, { header: string; column: InputColumn }[]>;
  readonly #byBareHeader: Map<string, { header: string; column: InputColumn }[]>;

  constructor(schema: GraphQLSchema, plan: SchemaPlan, labelSuffix: string, call: string, options: TemplateOptions) {
    this.#plan = plan;
    const outputs = fieldPlans(plan)
      .filter(isMaskedOrEncrypted)
      .flatMap((output) =>
        [output.field.name, firstLine(output.field.description) ?? []].flat().map((header) => ({ header, output })),
      );
    this.#privateOutputs = groupBy(outputs, ({ header }) => foldHeader(header));
    this.#labelSuffix = labelSuffix;
    this.#chosen = new Map(Object.entries(options.headers ?? {}));
    collectMistakes((report) => {
      const type = schema.getType(options.type);
      if (!isInputObjectType(type)) {
        const names = Object.values(schema.getTypeMap()).filter(isInputObjectType).map(String);
        return report(`${call}.type`, `There is no input type "${options.type}".${didYouMean(options.type, names)}`);
      }
      this.objects.push({ path: '', isOneOf: type.isOneOf, requiredWith: '' });
      this.#addFields([type], [], '', report);
      checkHeaders(call, options.headers ?? {}, [...this.#plansByPath.keys()], report);
      this.#linkSiblings(call, report);
    });
    const headers = this.all.flatMap((column) =>
      [...column.headers, column.labelHeader ?? [], column.fullHeader ?? []]
        .flat()
        .map((header) => ({ header, column })),
    );
    this.#byHeader = groupBy(headers, ({ header }) => foldHeader(header));
    this.#byBareHeader = groupBy(headers, ({ header }) => foldHeader(withoutRemark(header)));
  }

  /** The columns that a header may mean: one, unless it is unknown or ambiguous. */
  match(text: string): InputColumn[] {
    const header = text.replace(/\s*\*$/, '');
    // Either side may have a remark. Two that differ do not match, since they may be units.
    const near =
      this.#byHeader.get(foldHeader(header)) ??
      this.#byHeader.get(foldHeader(withoutRemark(header))) ??
      (header ? this.#byBareHeader.get(foldHeader(header)) : undefined) ??
      [];
    const tiers = [
      near.filter(({ column }) => this.#chosen.get(column.path) === header),
      near.filter(({ column }) => column.path === header),
      near.filter((entry) => entry.header === header && entry.column.parents.length === 0),
      near.filter((entry) => entry.header === header),
      near,
    ];
    return [...new Set(tiers.find((tier) => tier.length > 0)?.map(({ column }) => column))];
  }

  /** The best header that means this column alone. */
  headerOf(column: InputColumn): string {
    const isOwn = (header: string) => this.match(header).every((other) => other === column);
    return column.headers.find(isOwn) ?? column.path;
  }

  /** Marks what `FORBID` keeps from a caller, on a field, on an object around it or on an enum value. */
  async restrictTo(can: (permission: string | undefined) => Promise<boolean>): Promise<void> {
    for (const [path, plan] of this.#plansByPath) {
      const inside = this.all.filter((column) => `${column.path}.`.startsWith(`${path}.`));
      if (plan && isForbidden(plan) && !(await can(plan.mask?.unless))) {
        for (const column of inside) column.isForbidden = true;
      }
      const type = getNamedType(plan?.type);
      for (const { name, value } of isEnumType(type) ? type.getValues() : []) {
        for (const { unless } of plan?.forbiddenValues?.get(value) ?? []) {
          if (!(await can(unless))) inside[0]?.forbiddenValues.add(name);
        }
      }
    }
  }

  #linkSiblings(call: string, report: Report): void {
    const dependsOn = (column: InputColumn | undefined, other: InputColumn): boolean =>
      column !== undefined && (column === other || dependsOn(column.under, other) || dependsOn(column.typeFrom, other));
    for (const column of this.all) {
      for (const link of ['under', 'typeFrom'] as const) {
        const path = [...column.parents, column.dict?.[link]].join('.');
        const sibling = this.all.find((other) => other.path === path);
        if (!dependsOn(sibling, column)) column[link] = sibling;
        else
          report(`${call}.type`, `"${column.path}" and "${path}" depend on each other, so neither can be read first.`);
      }
    }
  }

  #addFields(types: GraphQLInputObjectType[], above: GraphQLInputField[], requiredWith: string, report: Report): void {
    const owner = types.at(-1) as GraphQLInputObjectType;
    const parents = above.map(({ name }) => name);
    for (const field of Object.values(owner.getFields())) {
      const path = [...parents, field.name].join('.');
      const type = getNamedType(field.type);
      const isRequired = isRequiredInputField(field);
      const fits = isInputObjectType(type)
        ? listDepth(field.type) === 0 && !types.includes(type)
        : listDepth(field.type) < 2;
      this.#plansByPath.set(
        path,
        this.#plan.inputs.get(owner.name)?.find(({ name }) => name === field.name),
      );
      if (!fits || this.#chosen.get(path) === false) {
        const cause = fits ? '`headers` leaves it out' : 'no cell can hold its type';
        if (isRequired) report(`${owner}.${field.name}`, `It is required, but ${cause}. Import another input type.`);
      } else if (isInputObjectType(type)) {
        this.objects.push({ path, isOneOf: type.isOneOf, ...(isRequired && { requiredWith }) });
        this.#addFields([...types, type], [...above, field], isRequired ? requiredWith : path, report);
      } else {
        const fullHeader = above.length > 0 ? [...above, field].map(headerOfField).join(' ') : undefined;
        this.all.push({
          ...this.#describe(field, path),
          parents,
          fullHeader,
          ...(isRequired && { requiredWith }),
        });
      }
    }
  }

  #describe(field: GraphQLInputField, path: string): Omit<InputColumn, 'parents'> {
    const { name } = field;
    const { enums, typeMasks } = this.#plan;
    const type = getNamedType(field.type) as GraphQLLeafType;
    const plan = this.#plansByPath.get(path);
    const dict = plan?.dict ?? enums.get(type.name);
    const headers = [this.#chosen.get(path) || [], firstLine(field.description) ?? [], path, name].flat();
    const outputsNamed = (names: string[]) =>
      plan?.mask ? [] : names.flatMap((one) => this.#privateOutputs.get(foldHeader(one)) ?? []);
    const uses = [
      plan?.mask ?? typeMasks.get(type.name),
      ...outputsNamed(headers).map(({ output }) => output.mask),
    ].filter((use) => use !== undefined);
    const masks = new Map(uses.filter(({ func }) => func !== 'NONE').map(({ signature, mask }) => [signature, mask]));
    return {
      path,
      name,
      type,
      isList: listDepth(field.type) === 1,
      defaultValue: defaultOf(field),
      dict,
      masks: [...masks.values()],
      // A field of an object that `HIDE` withholds is private too.
      isPrivate:
        masks.size > 0 || plan?.encrypted !== undefined || outputsNamed([...headers, ...path.split('.')]).length > 0,
      isForbidden: false,
      forbiddenValues: new Set(),
      headers,
      labelHeader: dict && name + this.#labelSuffix,
    };
  }
}

/** "Phone" for "Phone (11 digits)" and for "Phone:". */
export function withoutRemark(header: string): string {
  return header.replace(/[:：]$/, '').replace(/[(（][^()（）]*[)）]$/, '');
}
