import { isEnumType } from 'graphql';
import { type DictUse, labelOf, pathOf } from '../../addonApi.js';
import type { CheckedItem } from '../../index.js';
import { asText } from '../../shared/asText.js';
import { codeKind, plainSpelling } from '../../shared/code.js';
import { nearestName } from '../../shared/didYouMean.js';
import { groupBy } from '../../shared/groupBy.js';
import { cellFaults, type Hint } from '../messages/cells.js';
import type { Message } from '../messages/Message.js';
import { foldText } from '../tables/foldText.js';
import { yesOrNo } from '../tables/yesOrNo.js';
import { codeValue } from './codeValue.js';
import type { InputColumn } from './InputColumns.js';
import { type Codes, labelsOf } from './openCodes.js';
import { Problem } from './Problem.js';
import { WITH_CODE, withCode } from './withCode.js';

/** A lookup that has no `findByLabel` is searched once for each label, a few at a time. */
const SEARCHES = { most: 500, together: 5 };
const SUGGESTIONS = { listed: 10, compared: 1000, most: 100 };

/** The items that have a text as their label, and those that have it as their code. */
interface Hits {
  labelled: readonly CheckedItem[];
  coded: readonly CheckedItem[];
}

/** What a column's header says that it holds, which settles a text that is both a label and a code. */
export type Holds = 'labels' | 'codes' | undefined;

/** For `under`: the codes that the row holds in the sibling's column, and that column's header. */
export interface Above {
  codes: string[];
  header: string;
}

/** Finds the items of one type by what people write. `prepare` asks for many texts at once, so `find` need not wait. */
export class CodeFinder {
  readonly #column: InputColumn;
  /** Messages name its `type`, which under `typeFrom` is the pattern: the sibling's value may be private. */
  readonly #dict: DictUse;
  readonly #type: string;
  readonly #codes: Codes;
  readonly #holds: Holds;
  readonly #found = new Map<string, Hits & { choice: CheckedItem | Problem }>();
  /** By an item's code, for `under`. */
  readonly #ancestors = new Map<string, string[]>();
  #mayList = false;
  #items: readonly CheckedItem[] = [];
  #loosely?: (text: string) => Hits;
  #labels?: string[];
  #searches = 0;
  #suggestions = 0;

  constructor(column: InputColumn, type: string, codes: Codes, holds: Holds) {
    this.#column = column;
    this.#dict = column.dict as DictUse;
    this.#type = type;
    this.#codes = codes;
    this.#holds = holds;
  }

  async prepare(all: string[]): Promise<void> {
    const { snapshot, mayList } = this.#codes;
    const type = this.#type;
    const texts = [...new Set(all)].filter((text) => !this.#found.has(text));
    if (texts.length === 0) return;
    this.#mayList = await mayList(type);
    if (!snapshot.isLookup(type)) this.#items = (await snapshot.dictionary(type)).dictionary.items;

    const coded = await Promise.all(texts.map((text) => this.#withCode(text)));
    const labelled = await this.#withLabels(texts, coded);
    const candidates = texts.flatMap((text, index) => {
      const exact = { labelled: labelled[index] ?? [], coded: coded[index] ?? [] };
      const hits = exact.labelled.length + exact.coded.length > 0 ? exact : this.#looseHits(text);
      const choice = this.#choose(text, hits) ?? new Problem(this.#unknown(text, labelled[index] !== undefined), text);
      this.#found.set(text, { ...hits, choice });
      return [...hits.labelled, ...hits.coded];
    });
    if (!this.#column.under) return;
    const climb = async (item: CheckedItem) => {
      const path = await pathOf(snapshot, type, item);
      this.#ancestors.set(
        item.code,
        path.flatMap(({ parent }) => (parent === undefined ? [] : this.#spell(parent))),
      );
    };
    await Promise.all(candidates.map(climb));
  }

  /** Whether a prepared text means any item. */
  knows(text: string): boolean {
    const hits = this.#found.get(text);
    return hits !== undefined && hits.labelled.length + hits.coded.length > 0;
  }

  /** The item that a prepared text means. */
  find(text: string, above?: Above): CheckedItem | Problem {
    const { labelled, coded, choice } = this.#found.get(text) as Hits & { choice: CheckedItem | Problem };
    if (!above || !this.knows(text)) return choice;
    const wanted = above.codes.map((code) => this.#spell(code));
    const isBelow = ({ code }: CheckedItem) => this.#ancestors.get(code)?.some((one) => wanted.includes(one));
    const below = { labelled: labelled.filter(isBelow), coded: coded.filter(isBelow) };
    return this.#choose(text, below) ?? new Problem(cellFaults.NOT_UNDER(above.header), text);
  }

  /** A code as the sibling of `under` would hold it. */
  #spell(code: string): string {
    return plainSpelling(code, codeKind(code, this.#column.under?.type));
  }

  /** The item with this code or, for `label [code]`, with both. */
  async #withCode(text: string): Promise<CheckedItem[]> {
    const { type, headers } = this.#column;
    const find = async (code: string) => {
      const named = isEnumType(type) ? asText(type.getValue(code)?.value) : undefined;
      const asked = named ?? (type.name === 'Boolean' ? asText(yesOrNo(code, headers[0])) : undefined) ?? code;
      // A lookup on a numeric column need not be asked for a word.
      if (!isEnumType(type) && codeValue(asked, type) === undefined) return null;
      return this.#codes.snapshot.item(this.#type, asked, codeKind(asked, type));
    };
    const [, label, code] = WITH_CODE.exec(text) ?? [];
    const [whole, named] = await Promise.all([find(text), code === undefined ? null : find(code)]);
    if (whole) return [whole];
    return named && labelsOf(named).some((own) => foldText(own) === foldText(label ?? '')) ? [named] : [];
  }

  /** Undefined for a text that could not be asked for. */
  async #withLabels(texts: string[], coded: CheckedItem[][]): Promise<(readonly CheckedItem[] | undefined)[]> {
    const { snapshot, withLabel } = this.#codes;
    const type = this.#type;
    const lookup = snapshot.catalog.lookups.get(type);
    if (!lookup) {
      const { dictionary } = await snapshot.dictionary(type);
      return texts.map((text) => {
        const shown = dictionary.withLabel(text, snapshot.locales());
        // A file may have been exported in another language, where a label may be another item's code.
        return shown.length > 0
          ? shown
          : this.#looseHits(text).labelled.filter((item) => labelsOf(item).includes(text));
      });
    }
    if (lookup.has('findByLabel')) return Promise.all(texts.map((text) => withLabel(type, text)));
    const search = (text: string, at: number) =>
      lookup.has('search') && !coded[at]?.length && this.#searches++ < SEARCHES.most
        ? withLabel(type, text)
        : undefined;
    const found: (readonly CheckedItem[] | undefined)[] = [];
    for (let at = 0; at < texts.length; at += SEARCHES.together) {
      const some = texts.slice(at, at + SEARCHES.together);
      found.push(...(await Promise.all(some.map((text, index) => search(text, at + index)))));
    }
    return found;
  }

  /** In any case or width, and in any language. */
  #looseHits(text: string): Hits {
    if (!this.#loosely) {
      const { type } = this.#column;
      const index = (textsOf: (item: CheckedItem) => string[]) =>
        groupBy(
          this.#items.flatMap((item) => [...new Set(textsOf(item).map(foldText))].map((key) => ({ key, item }))),
          ({ key }) => key,
        );
      const byLabel = index(labelsOf);
      const byCode = index(({ code }) => [code, String(codeValue(code, type) ?? code)]);
      const itemsIn = (map: typeof byCode, key: string) => map.get(foldText(key))?.map(({ item }) => item) ?? [];
      this.#loosely = (key) => ({ labelled: itemsIn(byLabel, key), coded: itemsIn(byCode, key) });
    }
    return this.#loosely(text);
  }

  /** Undefined if there is no hit. */
  #choose(text: string, { labelled, coded }: Hits): CheckedItem | Problem | undefined {
    const { type, allowDisabled } = this.#dict;
    const usable = labelled.filter(({ enabled }) => enabled || allowDisabled);
    const byLabel = usable.length > 0 ? usable : labelled;
    const declared = this.#holds && { labels: byLabel, codes: coded }[this.#holds];
    const all = declared?.length ? declared : [...byLabel, ...coded];
    const items = [...new Map(all.map((one) => [one.code, one])).values()];
    const [item] = items;

    if (!item) return undefined;
    if (items.every(({ enabled }) => !enabled && !allowDisabled)) {
      return new Problem(cellFaults.DISABLED_LABEL(type), text);
    }
    if (items.length > 1) {
      const shown = this.#mayList && !this.#column.isPrivate ? items.slice(0, SUGGESTIONS.listed) : [];
      const choices = shown.map((one) => withCode(one, this.#codes.snapshot.locales()));
      return new Problem(cellFaults.AMBIGUOUS_LABEL(type, choices), text);
    }
    if (codeValue(item.code, this.#column.type) !== undefined) return item;
    return new Problem(cellFaults.UNFIT_CODE(this.#column.type.name), text);
  }

  #unknown(text: string, knowsLabels: boolean): Message {
    const { type } = this.#dict;
    return knowsLabels ? cellFaults.UNKNOWN_LABEL(type, this.#suggest(text)) : cellFaults.UNKNOWN_CODE(type);
  }

  #suggest(text: string): Hint {
    // The choices would show which type a private sibling chose.
    if (!this.#mayList || this.#column.typeFrom?.isPrivate || this.#items.length > SUGGESTIONS.compared) return {};
    const locales = this.#codes.snapshot.locales();
    this.#labels ??= this.#items.filter(({ enabled }) => enabled).map((item) => labelOf(item, locales));
    const labels = this.#labels;
    if (labels.length <= SUGGESTIONS.listed) return { choices: labels };
    const isWorthIt = this.#suggestions++ < SUGGESTIONS.most && text.length <= 100 && !this.#column.isPrivate;
    return isWorthIt ? { nearest: nearestName(text, labels) } : {};
  }
}
