import { useEffect, useRef, useState } from 'preact/hooks';
import { createQueue } from '../../src/shared/createQueue.js';
import type { SummaryFragment } from '../generated/operations.js';
import { useTexts } from '../texts/useTexts.js';
import { type Change, differingFields } from './Change.js';
import { type Dictionary, readDictionary, withSaved } from './Dictionary.js';
import { Failure, tenant } from './request.js';
import { saveChanges } from './saveChanges.js';
import { type Undo, undoChanges } from './undo.js';
import type { Live } from './useLive.js';

const UNDO_STEPS = 50;

interface Step {
  /** What was done, such as `Delete “Paid”`. */
  what: string;
  type: string;
  tenant: string | null;
  undo: Undo;
}

/** What the parts of the page need in order to edit. */
export interface Editing {
  dictionaries: SummaryFragment[] | undefined;
  reload(): Promise<Dictionary | undefined>;
  /** Tells the visitor that something is done, and offers to undo `step`. */
  announce(text: string, step?: Step): void;
  /** Saves changes to the open dictionary. `plan` runs once earlier edits have ended, so quick ones add up. */
  change(
    what: string,
    plan: (dictionary: Dictionary) => Change[],
    status?: (saved: Dictionary) => string,
  ): Promise<void>;
  /** Shows the fault of an edit that has no form to show it in. */
  fail(error: unknown): void;
  forgetSteps(): void;
}

const inTurn = createQueue();

const isNeeded = ({ before, after }: Change) => !before || !after || differingFields(after, before).length > 0;

export function useEditing(list: Live<SummaryFragment[]>, open: Live<Dictionary | undefined>) {
  const t = useTexts();
  const steps = useRef<Step[]>([]);
  const [status, setStatus] = useState<{ text: string; offersUndo?: boolean }>();
  const [fault, setFault] = useState<unknown>();
  useEffect(() => {
    const timer = status && setTimeout(() => setStatus(undefined), status.offersUndo ? 8000 : 4000);
    return () => clearTimeout(timer);
  }, [status]);

  const editing: Editing = {
    dictionaries: list.data,
    reload() {
      list.reload();
      return open.reload();
    },
    announce(text, step) {
      if (step) steps.current = [...steps.current, step].slice(-UNDO_STEPS);
      setStatus({ text, offersUndo: step?.tenant === tenant.value });
      setFault(undefined);
    },
    fail(error) {
      setStatus(undefined);
      setFault(error);
    },
    change: (what, plan, statusOf) =>
      inTurn(async () => {
        const dictionary = open.data;
        const changes = dictionary ? plan(dictionary).filter(isNeeded) : [];
        if (!dictionary || changes.length === 0) return;
        const hidden = changes.find(({ before }) => before?.overridable === false)?.before;
        if (hidden) throw new Failure('BAD_USER_INPUT', t.notOverridable(hidden.label, hidden.source ?? ''));

        const saved = await saveChanges(dictionary, changes, open.reload);
        const deleted = changes.flatMap(({ code, after }) => (after ? [] : code));
        open.patch((latest) => (latest.tenant === dictionary.tenant ? withSaved(latest, saved, deleted) : latest));
        open.reload();
        if (!dictionary.stored) list.reload();
        // Adding an item that is there already, just so, passes for done. Undoing that would delete it.
        const wasThere = changes.some(({ code, before }) => !before && dictionary.items.has(code));
        const step = { what, type: dictionary.type, tenant: dictionary.tenant, undo: undoChanges(dictionary, changes) };
        editing.announce(statusOf?.(open.data ?? dictionary) ?? t.saved, wasThere ? undefined : step);
      }),
    forgetSteps() {
      steps.current = [];
      setStatus(undefined);
    },
  };

  const lastStep = () => steps.current.findLast((step) => step.tenant === tenant.value);

  /** Gives the type that it changed. A step stays if its request fails, and goes if it can never be undone. */
  const undo = () =>
    inTurn(async () => {
      const step = lastStep();
      if (!step) return undefined;
      const now = await readDictionary(step.type, open.data?.type === step.type ? open.data : undefined);
      // The answer for a missing dictionary names no tenant.
      if (now.isMissing) await list.reload();
      if (step.tenant !== tenant.value) return undefined;
      const isUndone = await step.undo(now);
      steps.current = steps.current.filter((each) => each !== step);
      await editing.reload();
      if (!isUndone) throw new Failure('CONFLICT', t.cannotUndo(step.what));
      editing.announce(t.undone(step.what));
      return step.type;
    });

  return { editing, status, fault, undo, lastStep: lastStep() };
}
