import { Remembered, useRemembered } from './Remembered.js';

/** `code` is null for an item that is yet to be created, and `type` for such a dictionary. */
type Subject = [kind: 'item', type: string, code: string | null] | [kind: 'type', type: string | null];

/** All that was typed and neither saved nor discarded. */
const drafts = new Remembered<Record<string, unknown>>('drafts', {});

addEventListener('beforeunload', (event) => {
  if (Object.keys(drafts.value).length > 0) event.preventDefault();
});

/** Setting `undefined` drops the draft. */
export function useDraft<T>(...subject: Subject): [T | undefined, (draft: T | undefined) => void] {
  const key = JSON.stringify(subject);
  function set(draft: T | undefined): void {
    const { [key]: _, ...others } = drafts.value;
    drafts.set(draft === undefined ? others : { ...others, [key]: draft });
  }
  return [useRemembered(drafts)[key] as T | undefined, set];
}

export function useDraftSubjects(): Subject[] {
  return Object.keys(useRemembered(drafts)).map((key) => JSON.parse(key));
}
