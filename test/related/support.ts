export const encryption = { keys: [{ id: 'k1', secret: Buffer.alloc(32, 1) }] };

/** The rules that warnings offer, read as JavaScript, as when a user pastes them into the option. */
export function rulesIn(warnings) {
  const entries = warnings.map(({ message }) => message.split('this rule: ')[1]);
  return new Function(`return { ${entries.join('\n')} }`)();
}

export const can = ({ caller }) => caller === 'admin';

/** One declaration for each private column. */
export const privateRules = (type) => ({
  [`${type}.realName`]: { mask: { func: 'NAME', unless: 'pii' } },
  [`${type}.phone`]: { mask: { func: 'PHONE', unless: 'pii' } },
  [`${type}.salary`]: { mask: { func: 'HIDE', unless: 'pii' } },
  [`${type}.taxNo`]: { mask: { func: 'ALL', unless: 'pii' }, encrypted: { purpose: 'tax' } },
});
