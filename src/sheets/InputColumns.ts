import {
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLLeafType,
  type GraphQLSchema,
  getNamedType,
  isInputObjectType,
  isRequiredInputField,
} from 'graphql';
import { collectMistakes, type Report } from '../diagnostics/errors.js';
import type { Mask } from '../mask/types.js';
import { fieldPlans } from '../schema/plan/planSchema.js';
import { isMasked, listDepth } from '../schema/plan/typeShape.js';
import type { DictUse, FieldPlan, SchemaPlan } from '../schema/plan/types.js';
import { foldHeader } from '../tables/foldText.js';
import { didYouMean } from '../utils/didYouMean.js';
import { groupBy } from '../utils/groupBy.js';
import { checkHeaders } from './checkOptions.js';
import { firstLine } from './firstLine.js';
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
  dict?: DictUse;
  /** Its own mask or else those that an export would have applied: its scalar's, and those of its namesakes in output. */
  masks: Mask[];
  /** No message may quote its value. */
  isPrivate: boolean;
  /** The headers that mean it, the best first. */
  headers: string[];
  /** The header that an export gives its label. */
  labelHeader?: string;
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
  readonly #paths: string[] = [];
  readonly #byHeader: Map<string, { header: string; column: InputColumn }[]>;
  readonly #byBareHeader: Map<string, { header: string; column: InputColumn }[]>;

  constructor(schema: GraphQLSchema, plan: SchemaPlan, labelSuffix: string, call: string, options: TemplateOptions) {
    this.#plan = plan;
    const outputs = fieldPlans(plan)
      .filter((output) => output.encrypted || isMasked(output))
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
      checkHeaders(call, options.headers ?? {}, this.#paths, report);
    });
    const headers = this.all.flatMap((column) =>
      [...column.headers, ...(column.labelHeader ? [column.labelHeader] : [])].map((header) => ({ header, column })),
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

  #addFields(types: GraphQLInputObjectType[], parents: string[], requiredWith: string, report: Report): void {
    const owner = types.at(-1) as GraphQLInputObjectType;
    for (const field of Object.values(owner.getFields())) {
      const path = [...parents, field.name].join('.');
      const type = getNamedType(field.type);
      const isRequired = isRequiredInputField(field);
      const fits = isInputObjectType(type)
        ? listDepth(field.type) === 0 && !types.includes(type)
        : listDepth(field.type) < 2;
      this.#paths.push(path);
      if (!fits || this.#chosen.get(path) === false) {
        const cause = fits ? '`headers` leaves it out' : 'no cell can hold its type';
        if (isRequired) report(`${owner}.${field.name}`, `It is required, but ${cause}. Import another input type.`);
      } else if (isInputObjectType(type)) {
        this.objects.push({ path, isOneOf: type.isOneOf, ...(isRequired && { requiredWith }) });
        this.#addFields([...types, type], [...parents, field.name], isRequired ? requiredWith : path, report);
      } else {
        this.all.push({ ...this.#describe(owner, field, path), parents, ...(isRequired && { requiredWith }) });
      }
    }
  }

  #describe(owner: GraphQLInputObjectType, field: GraphQLInputField, path: string): Omit<InputColumn, 'parents'> {
    const { name } = field;
    const { inputs, enums, typeMasks } = this.#plan;
    const type = getNamedType(field.type) as GraphQLLeafType;
    const plan = inputs.get(owner.name)?.find((input) => input.name === name);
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
      dict,
      masks: [...masks.values()],
      // A field of an object that `HIDE` withholds is private too.
      isPrivate:
        masks.size > 0 || plan?.encrypted !== undefined || outputsNamed([...headers, ...path.split('.')]).length > 0,
      headers,
      labelHeader: dict && name + this.#labelSuffix,
    };
  }
}

/** "Phone" for "Phone (11 digits)" and for "Phone:". */
export function withoutRemark(header: string): string {
  return header.replace(/[:：]$/, '').replace(/[(（][^()（）]*[)）]$/, '');
}
