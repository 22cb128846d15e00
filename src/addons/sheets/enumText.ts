import type { GraphQLEnumType } from 'graphql';
import { isChinese } from '../messages/Message.js';
import { foldText } from '../tables/foldText.js';
import { firstLine } from './firstLine.js';

/** The names of the values that a text may mean, by their names or descriptions. */
export function enumValuesFor(text: string, type: GraphQLEnumType): string[] {
  if (type.getValue(text)) return [text];
  const folded = foldText(text);
  const fits = (name: string | undefined) => name !== undefined && foldText(name) === folded;
  return type.getValues().flatMap(({ name, description }) => (fits(name) || fits(firstLine(description)) ? name : []));
}

/** What to write for a value: its name or, for a Chinese reader, its description if that means no other value. */
export function enumText(name: string, type: GraphQLEnumType, locale: string | undefined): string {
  const text = isChinese(locale) ? firstLine(type.getValue(name)?.description) : undefined;
  return text && enumValuesFor(text, type).join() === name ? text : name;
}
