import { type Change, changeOf, differingFields } from './Change.js';
import { type Dictionary, type Item, readDictionary } from './Dictionary.js';
import { restoreOrder } from './order.js';
import { saveChanges, saveType } from './saveChanges.js';

/** Takes an edit back, by an ordinary edit of the dictionary as it is now. False if a later one stands in the way. */
export type Undo = (now: Dictionary) => Promise<boolean>;

export function undoChanges(then: Dictionary, changes: Change[]): Undo {
  const moves = changes.some(({ before, after }) => before && before.sort !== after?.sort);
  const former = new Map(moves ? [...then.items.keys()].map((code, index) => [code, index]) : []);
  const codes = new Set(changes.map(({ code }) => code));
  return async (now) => {
    const reversed = changes.flatMap((change) => reverse(change, now.items.get(change.code)) ?? []);
    if (reversed.length < changes.length) return false;
    const read = () => readDictionary(now.type, now);
    // The store takes new items for older in the order that they come.
    reversed.sort((a, b) => (former.get(a.code) ?? 0) - (former.get(b.code) ?? 0));
    await saveChanges(now, reversed, read);

    // The former order no longer counts if someone has moved other items since.
    const others = [...now.items.keys()].flatMap((code) => (codes.has(code) ? [] : (former.get(code) ?? [])));
    if (!moves || !now.writesBatches || others.some((place, index) => place < (others[index - 1] ?? 0))) return true;
    const undone = await read();
    const numbers = restoreOrder(undone, [...codes], former);
    if (numbers.length > 0) await saveChanges(undone, numbers, read);
    return true;
  };
}

export function undoTypeChange<Field extends 'name' | 'enabled'>(
  then: Dictionary,
  field: Field,
  value: Dictionary[Field],
): Undo {
  const own = ({ stored, enabled }: Dictionary) => (field === 'name' ? (stored?.name ?? null) : enabled);
  const before = own(then);
  return async (now) => {
    if (!now.stored || own(now) !== value) return false;
    await saveType(now, { [field]: before });
    return true;
  };
}

export function undoTypeDeletion({ stored, enabled, items }: Dictionary): Undo {
  return async (now) => {
    if (now.stored?.size) return false;
    const own = [...items.values()].filter(({ version }) => version);
    const changes = own.map((item) => ({ code: item.code, before: now.items.get(item.code), after: item }));
    await saveType(now, { name: stored?.name, enabled });
    await saveChanges({ ...now, isMissing: false }, changes, () => readDictionary(now.type));
    return true;
  };
}

/** Only the fields that the change touched are put back, and only if they are as it left them. */
function reverse({ code, before, after }: Change, current: Item | undefined): Change | undefined {
  if (!after) return current?.version ? undefined : { code, before: current, after: before };
  if (!current?.version) return undefined;
  const since = differingFields(current, after);
  if (!before?.version) return since.some((field) => field !== 'sort') ? undefined : { code, before: current };
  const fields = differingFields(after, before);
  if (fields.some((field) => since.includes(field))) return undefined;
  return changeOf(current, Object.fromEntries(fields.map((field) => [field, before[field]])));
}
