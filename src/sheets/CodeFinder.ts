import { isEnumType } from 'graphql';
import { codeKind } from '../dictionary/code.js';
import { labelOf } from '../dictionary/itemValues.js';
import type { CheckedItem } from '../dictionary/readItem.js';
import type { DictUse } from '../schema/plan/types.js';
import { quote } from '../tables/FileFault.js';
import { foldText } from '../tables/foldText.js';
import { yesOrNo } from '../tables/yesOrNo.js';
import { asText } from '../utils/asText.js';
import { didYouMean } from '../utils/didYouMean.js';
import { groupBy } from '../utils/groupBy.js';
import { codeValue } from './codeValue.js';
import type { InputColumn } from './InputColumns.js';
import { splitList } from './listCell.js';
import { type Codes, labelsOf } from './openCodes.js';
import { Problem } from './Problem.js';

/** `Chaoyang [110105]` says which item a label means. */
const WITH_CODE = /^(.*\S) ?\[([^[\]]*)\]$/s;
/** A lookup that has no `findByLabel` is searched once for each label, a few at a time. */
const SEARCHES = { most: 500, together: 5 };
const PIECES_IN_LABEL = 4;
const SUGGESTIONS = { listed: 10, compared: 1000, most: 100 };

/** The items that have a text as their label, and those that have it as their code. */
interface Hits {
  labelled: readonly CheckedItem[];
  coded: readonly CheckedItem[];
}

/** Turns the cells of one coded column into codes. `prepare` asks for many cells at once, so `read` need not wait. */
export class CodeFinder {
  readonly #column: InputColumn;
  readonly #dict: DictUse;
  readonly #codes: Codes;
  /** The column's header says that it holds labels. */
  readonly #prefersLabels: boolean;
  readonly #found = new Map<string, CheckedItem | Problem>();
  readonly #unknown = new Set<string>();
  #mayList = false;
  #items: readonly CheckedItem[] = [];
  #loosely?: (text: string) => Hits;
  #searches = 0;

  constructor(column: InputColumn, dict: DictUse, codes: Codes, prefersLabels: boolean) {
    this.#column = column;
    this.#dict = dict;
    this.#codes = codes;
    this.#prefersLabels = prefersLabels;
  }

  async prepare(cells: string[]): Promise<void> {
    const { snapshot, mayList } = this.#codes;
    const { type } = this.#dict;
    const all = [...new Set(cells)].flatMap((cell) => this.#runsOf(cell).flat());
    const texts = [...new Set(all)].filter((text) => !this.#found.has(text));
    if (texts.length === 0) return;
    this.#mayList = await mayList(type);
    if (!snapshot.isLookup(type)) this.#items = (await snapshot.dictionary(type)).dictionary.items;

    const coded = await Promise.all(texts.map((text) => this.#withCode(text)));
    const labelled = await this.#withLabels(texts, coded);
    for (const [index, text] of texts.entries()) {
      const hits = { labelled: labelled[index] ?? [], coded: coded[index] ?? [] };
      const isExact = hits.labelled.length + hits.coded.length > 0;
      this.#found.set(text, this.#choose(text, isExact ? hits : this.#looseHits(text), labelled[index] !== undefined));
    }
  }

  /** The value of a cell that was prepared. */
  read(cell: string): unknown {
    const { separator } = this.#dict;
    const runs = this.#runsOf(cell);
    // For each piece, up to two ways to read the cell from there on.
    const ways: string[][][] = [...runs.map(() => []), [[]]];
    for (let at = runs.length - 1; at >= 0; at--) {
      const from = (text: string, more: number) => ways[at + more + 1]?.map((rest) => [text, ...rest]) ?? [];
      ways[at] = (runs[at] ?? [])
        .flatMap((text, more) => (this.#unknown.has(text) ? [] : from(text, more)))
        .slice(0, 2);
    }
    const [texts = runs.map(([piece]) => piece as string), rival] = ways[0] ?? [];
    if (rival) return new Problem('could hold one label or several. Put quotes around each label.');
    const found = texts.map((text) => this.#found.get(text));
    const problems = found.filter((one) => one instanceof Problem);
    if (problems.length > 0) return problems;
    const codes = (found as CheckedItem[]).map(({ code }) => code);
    if (!this.#column.isList && separator !== undefined) {
      if (codes.length === 0) return new Problem('holds no label or code. Write one, or empty the cell.');
      const split = codes.findIndex((code) => code.includes(separator));
      if (split < 0) return codes.join(separator);
      return new Problem(`has a code that holds the separator ${quote(separator)}. Choose another.`, texts[split]);
    }
    const values = codes.map((code) => codeValue(code, this.#column.type));
    return this.#column.isList ? values : values[0];
  }

  /** For each piece of a cell, its text and those that end at the next few: a label may hold a comma itself. */
  #runsOf(cell: string): string[][] {
    const { separator } = this.#dict;
    if (!this.#column.isList && separator === undefined) return [[cell]];
    return splitList(cell, separator).map(({ value, start }, at, pieces) => {
      const run = pieces.slice(at, at + PIECES_IN_LABEL);
      const quoted = run.findIndex(({ end }) => end === undefined);
      const later = run.slice(1, quoted < 0 ? undefined : quoted);
      return [value, ...later.map(({ end }) => cell.slice(start, end).trim())];
    });
  }

  /** The item with this code or, for `label [code]`, with both. */
  async #withCode(text: string): Promise<CheckedItem[]> {
    const { type } = this.#column;
    const find = async (code: string) => {
      const named = isEnumType(type) ? asText(type.getValue(code)?.value) : undefined;
      const asked = named ?? (type.name === 'Boolean' ? asText(yesOrNo(code)) : undefined) ?? code;
      // A lookup on a numeric column need not be asked for a word.
      if (!isEnumType(type) && codeValue(asked, type) === undefined) return null;
      return this.#codes.snapshot.item(this.#dict.type, asked, codeKind(asked, type));
    };
    const [, label, code] = WITH_CODE.exec(text) ?? [];
    const [whole, named] = await Promise.all([find(text), code === undefined ? null : find(code)]);
    if (whole) return [whole];
    return named && labelsOf(named).some((own) => foldText(own) === foldText(label ?? '')) ? [named] : [];
  }

  /** Undefined for a text that could not be asked for. */
  async #withLabels(texts: string[], coded: CheckedItem[][]): Promise<(readonly CheckedItem[] | undefined)[]> {
    const { snapshot, withLabel } = this.#codes;
    const { type } = this.#dict;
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

  #choose(text: string, { labelled, coded }: Hits, knowsLabels: boolean): CheckedItem | Problem {
    const { type, allowDisabled } = this.#dict;
    const usable = labelled.filter(({ enabled }) => enabled || allowDisabled);
    const byLabel = usable.length > 0 ? usable : labelled;
    const [item, ...rivals] = new Map(
      [...byLabel, ...(this.#prefersLabels && byLabel.length > 0 ? [] : coded)].map((one) => [one.code, one]),
    ).values();
    const problem = (predicate: string) => new Problem(predicate, text);

    if (!item) {
      this.#unknown.add(text);
      if (!knowsLabels) return problem(`is no code in "${type}". Write the code, since labels cannot be looked up.`);
      return problem(`is no label or code in "${type}".${this.#suggest(text) || ' Check its spelling.'}`);
    }
    const isShown = this.#mayList && !this.#column.isPrivate;
    if ([item, ...rivals].every(({ enabled }) => !enabled && !allowDisabled)) {
      return problem(`is disabled in "${type}". Choose another, or have it enabled.`);
    }
    if (rivals.length > 0) {
      const choices = [item, ...rivals].slice(0, SUGGESTIONS.listed).map((one) => quote(withCode(one, this.#locales)));
      return problem(`fits several items of "${type}". Write ${isShown ? choices.join(' or ') : 'its code instead'}.`);
    }
    if (codeValue(item.code, this.#column.type) !== undefined) return item;
    return problem(`has a code that the type ${this.#column.type} cannot hold. Choose another.`);
  }

  get #locales(): readonly string[] {
    return this.#codes.snapshot.locales();
  }

  #suggest(text: string): string {
    if (!this.#mayList || this.#items.length > SUGGESTIONS.compared) return '';
    const labels = this.#items.filter(({ enabled }) => enabled).map((item) => labelOf(item, this.#locales));
    if (labels.length === 0) return '';
    if (labels.length <= SUGGESTIONS.listed) return ` Use one of: ${labels.join(', ')}.`;
    const isWorthIt = this.#unknown.size <= SUGGESTIONS.most && text.length <= 100 && !this.#column.isPrivate;
    return isWorthIt ? didYouMean(text, labels) : '';
  }
}

/** What to write for an item whose label alone is ambiguous. */
export function withCode(item: CheckedItem, locales: readonly string[]): string {
  return `${labelOf(item, locales)} [${item.code}]`;
}
