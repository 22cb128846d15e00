import type { BuiltInMask } from '../../../index.js';
import { wordsOf } from '../../../shared/wordsOf.js';

/** How the names of personal fields end, in lower case with no separators. */
const ENDINGS: [BuiltInMask, string][] = [
  ['PHONE', '(tele?|cell|mobile)?phone|mobile|tel|msisdn|shouji(hao)?'],
  ['LANDLINE', 'landline'],
  ['EMAIL', 'e?mail(addr(ess(es)?)?)?'],
  ['ID_CARD', '(id|identity)(card|number|no)|nationalid|ssn|socialsecurity|sfzh?|shenfenzheng(hao)?'],
  ['BANK_CARD', '(bank|credit|debit)card|card(number|no)|bankaccount|iban'],
  ['PASSPORT', 'passport'],
  ['CAR_PLATE', '(car|licen[cs]e)plate|plate(number|no)'],
  ['ADDRESS', '(home|street|postal|billing|shipping|delivery)address(es)?'],
  ['IP', '(login|client|remote|user|oper|last)?ip(v[46])?|ipaddr(ess(es)?)?|(remote|client)addr(ess)?'],
  ['PASSWORD', 'password(hash)?|passwd|pwd'],
];

const PATTERNS = ENDINGS.map(
  ([func, ending]) => [func, new RegExp(`^(${ending})(number|num|no)?(s|list)?\\d*$`)] as const,
);

const HARMLESS_STARTS = ['is', 'has', 'masked', 'total'];

/** The mask for a name whose last words look personal: `contactPhone` and `id_card_no`, not `phoneType` or `hotel`. */
export function suggestMask(name: string): BuiltInMask | undefined {
  const words = wordsOf(name).map((word) => word.toLowerCase());
  if (HARMLESS_STARTS.includes(words[0] ?? '')) return undefined;
  const endings = words.map((_, start) => words.slice(start).join(''));
  return PATTERNS.find(([, pattern]) => endings.some((ending) => pattern.test(ending)))?.[0];
}
