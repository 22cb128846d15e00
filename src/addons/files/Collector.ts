import { isDeepStrictEqual } from 'node:util';
import type { Dictionary } from '../../index.js';
import { FileFault, quote } from '../tables/FileFault.js';
import type { Field } from '../tables/matchColumns.js';
import type { Entry } from '../tables/readEntry.js';

/** Sorts a file's entries into dictionaries, and refuses those that contradict each other. */
export class Collector {
  readonly dictionaries = new Map<string, Dictionary>();
  readonly #option: string | undefined;
  readonly #fileName: string;
  /** By type, then by code. */
  readonly #seen = new Map<string, Map<string, Entry>>();
  /** The first entry of each type, by its folded name. */
  readonly #firsts = new Map<string, Entry>();

  constructor(typeOption: string | undefined, fileName: string) {
    this.#option = typeOption;
    this.#fileName = fileName;
  }

  add(entry: Entry): void {
    const type = this.#typeOf(entry);
    if (!this.dictionaries.has(type)) {
      this.#checkSpelling(entry);
      this.dictionaries.set(type, { type, items: [] });
      this.#seen.set(type, new Map());
    }
    const dictionary = this.dictionaries.get(type) as Dictionary;
    const seen = this.#seen.get(type) as Map<string, Entry>;
    if (entry.typeName) dictionary.name ??= entry.typeName;

    const first = seen.get(entry.item.code);
    if (!first) {
      seen.set(entry.item.code, entry);
      dictionary.items.push(entry.item);
    } else if (!isDeepStrictEqual(first.item, entry.item)) {
      throw new FileFault(`Code ${quote(entry.item.code)} of ${quote(type)} ${conflict(first, entry)}`, entry.line);
    }
  }

  #typeOf({ type, line }: Entry): string {
    const option = this.#option;
    if (option !== undefined && type && type !== option) {
      throw new FileFault(
        `The file says type ${quote(type)}, but the \`type\` option says ${quote(option)}. ` +
          'Remove the option, or set `columns.type` to false if that column means something else.',
        line,
      );
    }
    if (option === undefined && type === '') {
      throw new FileFault('This item has no type. Fill it in on every row; merged cells are saved blank.', line);
    }
    return option ?? type ?? this.#fileName;
  }

  /** `Gender` on one row and `gender` on the rest would quietly take an item out of its dictionary. */
  #checkSpelling(entry: Entry): void {
    if (!entry.type) return;
    const folded = entry.type.normalize('NFKC').toLowerCase();
    const first = this.#firsts.get(folded);
    this.#firsts.set(folded, entry);
    if (!first) return;
    const other = `${quote(first.type ?? '')} on line ${first.line}`;
    throw new FileFault(`Type ${quote(entry.type)} is written ${other}. Write it one way.`, entry.line);
  }
}

function conflict(first: Entry, { item, layout }: Entry): string {
  if (first.item.label !== item.label) {
    return `has two labels: ${quote(item.label)} here and ${quote(first.item.label)} on line ${first.line}. Remove one.`;
  }
  const { attrs = {}, ...fields } = item;
  const { attrs: firstAttrs = {}, ...firstFields } = first.item;
  const headerOf = (field: string) => layout.headers[layout.fields[field as Field] ?? -1] ?? field;
  const inFields = differingKeys(firstFields, fields).map(headerOf);
  const columns = [...inFields, ...differingKeys(firstAttrs, attrs)].map(quote).join(', ');
  const remedy = inFields.length > 0 ? 'make them agree' : 'list only the other attributes in `columns.attrs`';
  return `is also on line ${first.line}, with other details under ${columns}. Remove one row, or ${remedy}.`;
}

function differingKeys(one: Record<string, unknown>, other: Record<string, unknown>): string[] {
  return Object.keys({ ...one, ...other }).filter((key) => !isDeepStrictEqual(one[key], other[key]));
}
