import type { DirectiveReader } from './DirectiveReader.js';
import type { Rule } from './rules.js';
import type { SchemaPlan } from './types.js';

/**
 * Warns if a `*` rule gives `per` to several types, since one may be an aggregate. In `max { id phone }` the id and the
 * phone come from different rows, so `per: "id"` would reveal the phone to the wrong caller.
 */
export function warnOfSharedKeys(
  fields: SchemaPlan['fields'],
  rules: ReadonlyMap<string, Rule>,
  reader: DirectiveReader,
): void {
  for (const [coordinate, { mask }] of rules) {
    if (!coordinate.startsWith('*.') || !mask?.per) continue;
    const name = coordinate.slice('*.'.length);
    const types = [...fields.keys()].filter(
      (type) => fields.get(type)?.get(name)?.mask?.per === mask.per && !reader.found.get(`${type}.${name}`)?.mask,
    );
    if (types.length < 2) continue;
    reader.warn(
      `options.rules["${coordinate}"]`,
      `It gives per: "${mask.per}" to ${types.join(', ')}. Where that is not the key of the value's own row, as in ` +
        'an aggregate, it reveals another row\'s value. Move "per" to rules that name their types.',
    );
  }
}
