import { type DocumentNode, type FieldNode, getNamedType, type InlineFragmentNode, Kind, visit } from 'graphql';
import { type DictUse, isMasked, labelOf, typeFor } from '../../addonApi.js';
import type { CheckedItem } from '../../index.js';
import { codeKind } from '../../shared/code.js';
import { codesIn } from '../../shared/flags.js';
import { groupBy } from '../../shared/groupBy.js';
import { storedCode } from './codeValue.js';
import type { Codes } from './openCodes.js';
import type { Translation } from './selectFields.js';
import { clearLabel } from './withCode.js';

type Holder = Record<string, unknown>;

/**
 * An exported label that may be ambiguous. The export also selects its code, under an alias, and writes
 * `Chaoyang [110105]` wherever an import would not know which item `Chaoyang` means.
 */
export class LabelColumn {
  readonly #translation: Translation;
  readonly #dict: DictUse;
  readonly #key: string;
  readonly #allowDisabled: boolean;

  /** `allowDisabled` tells whether an import may take a label for a disabled item. */
  constructor(translation: Translation, allowDisabled: boolean) {
    const { node, plan } = translation;
    this.#translation = translation;
    this.#dict = plan.dict as DictUse;
    this.#key = (node.alias ?? node.name).value;
    this.#allowDisabled = allowDisabled;
  }

  /** The query, with the siblings that these labels need beside each. */
  static select(document: DocumentNode, labels: LabelColumn[]): DocumentNode {
    const byNode = groupBy(labels, (label) => label.#translation.node);
    return visit(document, {
      SelectionSet(set) {
        const added = set.selections.flatMap((node) => byNode.get(node as FieldNode) ?? []);
        return added.length > 0
          ? { ...set, selections: [...set.selections, ...added.map((one) => one.#fragment())] }
          : undefined;
      },
    });
  }

  /** False if the label is always clear, or if its code is not the caller's to see. */
  async isNeeded({ snapshot }: Codes): Promise<boolean> {
    const { plan, field, locale, labelKey } = this.#translation;
    const { type, from, typeFrom, pick } = this.#dict;
    const isLabel = pick === undefined && (labelKey !== undefined || getNamedType(field?.type)?.name !== 'DictItem');
    const siblings = [from === undefined ? [] : plan.codeField, typeFrom === undefined ? [] : plan.typeField].flat();
    if (!isLabel || siblings.some((sibling) => !sibling || isMasked(sibling))) return false;
    if (typeFrom !== undefined) return true;
    if (snapshot.isLookup(type)) return snapshot.catalog.lookups.get(type)?.has('findByLabel') === true;
    const { dictionary } = await snapshot.dictionary(type);
    const locales = snapshot.locales(locale);
    return dictionary.items.some((item) => {
      const label = labelOf(item, locales);
      return dictionary.withLabel(label, locales).length > 1 || (label !== item.code && dictionary.byCode.has(label));
    });
  }

  /** For each object whose label is ambiguous, what to write instead. */
  async clarify(holders: Holder[], codes: Codes): Promise<[Holder, unknown][]> {
    const { code: codeKey, type: typeKey } = this.#aliases;
    const chooser = getNamedType(this.#translation.plan.typeField?.field.type);
    const cases = groupBy(
      holders.filter((holder) => holder[codeKey] != null && holder[this.#key] != null),
      (holder) => JSON.stringify([this.#shownIn(holder), holder[codeKey], holder[typeKey]]),
    );
    const clarifyCase = async (same: Holder[]) => {
      const [holder] = same as [Holder];
      const chosen = chooser ? typeFor(this.#dict, storedCode(holder[typeKey], chooser)) : this.#dict.type;
      const clear = await this.#clear(this.#shownIn(holder), holder[codeKey], chosen, codes);
      return same.map((one): [Holder, unknown] => [one, clear]);
    };
    return (await Promise.all([...cases.values()].map(clarifyCase))).flat();
  }

  #shownIn(holder: Holder): unknown {
    const { labelKey } = this.#translation;
    const labelIn = (item: unknown): unknown =>
      Array.isArray(item) ? item.map(labelIn) : (item as Holder | null)?.[labelKey as string];
    return labelKey === undefined ? holder[this.#key] : labelIn(holder[this.#key]);
  }

  /** A label that is not simply that of the code stays as it is, since a mask or a plugin made it so. */
  async #clear(shown: unknown, value: unknown, type: string, codes: Codes): Promise<unknown> {
    if (Array.isArray(value) && Array.isArray(shown)) {
      return Promise.all(shown.map((one, index) => this.#clear(one, value[index], type, codes)));
    }
    const { snapshot } = codes;
    const { codeType, separator } = this.#dict;
    if (value == null || !codeType || (await snapshot.missingTypes([type])).length > 0) return shown;
    const locales = snapshot.locales(this.#translation.locale);
    const parts = codesIn(storedCode(value, codeType), this.#dict);
    const found = await Promise.all(parts.map((code) => snapshot.item(type, code, codeKind(value, codeType))));
    const items = found.filter((item) => item !== null);
    const plain = items.map((item) => labelOf(item, locales)).join(separator);
    if (plain !== (Array.isArray(shown) ? shown.join(separator) : shown)) return shown;
    const clear = await Promise.all(items.map((item) => this.#clearLabel(item, type, locales, codes)));
    return Array.isArray(shown) ? clear : clear.join(separator);
  }

  async #clearLabel(item: CheckedItem, type: string, locales: readonly string[], codes: Codes): Promise<string> {
    const { snapshot } = codes;
    const label = labelOf(item, locales);
    const lookup = snapshot.catalog.lookups.get(type);
    if (lookup) {
      const labelled = lookup.has('findByLabel') ? await codes.withLabel(type, label) : [];
      return clearLabel(item, locales, { labelled }, this.#allowDisabled);
    }
    const { dictionary } = await snapshot.dictionary(type);
    const namesakes = { labelled: dictionary.withLabel(label, locales), coded: dictionary.byCode.get(label) };
    return clearLabel(item, locales, namesakes, this.#allowDisabled);
  }

  get #aliases() {
    const suffix = `${this.#translation.parentType.name}_${this.#key}`;
    return { code: `_codeOf_${suffix}`, type: `_typeOf_${suffix}` };
  }

  #fragment(): InlineFragmentNode {
    const { parentType, node, plan } = this.#translation;
    const { from = plan.field.name, typeFrom } = this.#dict;
    const name = (value: string) => ({ kind: Kind.NAME, value }) as const;
    const field = (alias: string, fieldName: string): FieldNode => {
      const takes = parentType.getFields()[fieldName]?.args.map((argument) => argument.name) ?? [];
      const args = node.arguments?.filter((argument) => takes.includes(argument.name.value));
      return { kind: Kind.FIELD, alias: name(alias), name: name(fieldName), arguments: args };
    };
    const { code, type } = this.#aliases;
    return {
      kind: Kind.INLINE_FRAGMENT,
      typeCondition: { kind: Kind.NAMED_TYPE, name: name(parentType.name) },
      selectionSet: {
        kind: Kind.SELECTION_SET,
        selections: [field(code, from), ...(typeFrom ? [field(type, typeFrom)] : [])],
      },
    };
  }
}
