import { ATTR_PREFIX, LABEL_PREFIX } from '../../src/addons/editor/cells.js';
import { Remembered, useRemembered } from '../state/Remembered.js';
import { settings } from '../state/settings.js';
import { en } from './en.js';
import { zh } from './zh.js';

export type Texts = typeof en;

export const language = new Remembered('language', /^zh\b/i.test(settings.locale ?? navigator.language) ? 'zh' : 'en');

export const useTexts = (): Texts => (useRemembered(language) === 'zh' ? zh : en);

export function columnName(t: Texts, column: string): string {
  if (column.startsWith(LABEL_PREFIX)) return `${t.fields.label} (${column.slice(LABEL_PREFIX.length)})`;
  if (column.startsWith(ATTR_PREFIX)) return `${t.attrs.name} (${column.slice(ATTR_PREFIX.length)})`;
  return column === 'name' ? t.name : t.fields[column as keyof Texts['fields']];
}

export function cellText(t: Texts, column: string, cell: string | undefined): string {
  if (column === 'enabled' || column === 'isDefault') return cell === 'true' ? t.yes : t.no;
  return cell || t.empty;
}
