import { readdirSync, readFileSync } from 'node:fs';
import { parse, visit } from 'graphql';
import { describe, expect, it } from 'vitest';
import { build } from '../support/build.js';
import { encryption, rulesIn } from './support.js';

// Each schema is cut down from what a generator makes. It marks the related places, and all others must be left alone.
const folder = new URL('schemas/', import.meta.url);
const names = readdirSync(folder).filter((name) => name.endsWith('.graphql'));

const MARKS = ['copy', 'write', 'forbid'];
const DECLARATIONS = MARKS.map(
  (mark) => `directive @${mark} on FIELD_DEFINITION | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | ENUM_VALUE`,
).join('\n');

const FORBID = { mask: { func: 'FORBID', unless: 'pii' } };
const HIDE = { mask: { func: 'HIDE', unless: 'pii' } };
const RULES = {
  phone: { copy: { mask: { func: 'PHONE', unless: 'pii' } }, write: { mask: { func: 'PHONE' } }, forbid: FORBID },
  salary: { copy: HIDE, write: HIDE, forbid: FORBID },
  tax: { copy: { encrypted: {} }, write: { encrypted: {} }, forbid: { mask: { func: 'FORBID' } } },
};

function markedRules(sdl) {
  const rules = {};
  visit(parse(sdl), {
    Directive({ name: { value: mark } }, _key, _parent, _path, ancestors) {
      if (!MARKS.includes(mark)) return;
      const [type, field, argument] = ancestors.flatMap((node) => node.name?.value ?? []);
      const [column] = /phone|salary|tax/.exec((argument ?? field).toLowerCase());
      rules[`${type}.${field}${argument ? `(${argument}:)` : ''}`] = RULES[column][mark];
    },
  });
  return rules;
}

describe.each(names)('%s', (name) => {
  const sdl = `${readFileSync(new URL(name, folder), 'utf8')}${DECLARATIONS}`;

  it('gets a warning for each related place and for no other, with its rule', () => {
    expect(rulesIn(build(sdl, {}, { encryption }).eventsOf('warning'))).toEqual(markedRules(sdl));
  });

  it('gets the same warnings once it is applied', async () => {
    const { codebook, schema, events } = build(sdl, {}, { encryption });
    const first = events.splice(0);
    await codebook.verify(schema);
    expect(events).toEqual(first);
  });

  it('gets none with those rules pasted in', () => {
    expect(build(sdl, {}, { encryption, rules: markedRules(sdl) }).events).toEqual([]);
  });

  it('is left as it is by a second apply with protectRelated', () => {
    const { codebook, schema, events } = build(sdl, {}, { encryption, protectRelated: true });
    expect(codebook.apply(schema)).toBe(schema);
    expect(events).toEqual([]);
  });
});
