import type { DictClientOptions } from './types.js';

export function checkOptions({ url, dictionaries, maxAge = 0, timeout = 1 }: DictClientOptions): void {
  const expect = (right: unknown, remedy: string) => {
    if (!right) throw new TypeError(`createDictClient: ${remedy}.`);
  };
  expect(url || dictionaries, 'give a `url`, `dictionaries` or both');
  expect(typeof maxAge === 'number' && maxAge >= 0, `\`maxAge\` is ${maxAge}; give ms, 0 or more`);
  expect(Number.isInteger(timeout) && timeout > 0, `\`timeout\` is ${timeout}; give whole ms, 1 or more`);
  for (const [type, dictionary] of Object.entries(dictionaries ?? {})) {
    expect(
      Array.isArray(dictionary)
        ? dictionary.every((item) => item?.code != null && typeof item.label === 'string')
        : dictionary && typeof dictionary === 'object' && Object.values(dictionary).every((l) => typeof l === 'string'),
      `\`dictionaries.${type}\` must be { code: label } or a list of { code, label }`,
    );
  }
}
