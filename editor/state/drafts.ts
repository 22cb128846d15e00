import { Remembered, useRemembered } from './Remembered.js';
import { tenant } from './request.js';

/** `code` is null for an item that is yet to be created, and `type` for such a dictionary. */
type Subject = [kind: 'item', type: string, code: string | null] | [kind: 'type', type: string | null];

/** All that was typed and neither saved nor discarded, by tenant and subject. */
const drafts = new Remembered<Record<string, unknown>>('tenant drafts', {});

addEventListener('beforeunload', (event) => {
  if (Object.keys(drafts.value).length > 0) event.preventDefault();
});

/** Setting `undefined` drops the draft, unless more was typed since: a slow save may end after its form was reopened. */
export function useDraft<T>(...subject: Subject): [T | undefined, (draft: T | undefined) => void] {
  const key = JSON.stringify([useRemembered(tenant), ...subject]);
  const seen = useRemembered(drafts)[key];
  function set(draft: T | undefined): void {
    const { [key]: latest, ...others } = drafts.value;
    if (draft !== undefined) drafts.set({ ...others, [key]: draft });
    else if (latest === seen) drafts.set(others);
  }
  return [seen as T | undefined, set];
}

export function useDraftSubjects(): Subject[] {
  const current = useRemembered(tenant);
  const keys = Object.keys(useRemembered(drafts)).map((key): [string | null, ...Subject] => JSON.parse(key));
  return keys.flatMap(([owner, ...subject]) => (owner === current ? [subject] : []));
}
