import type { GraphQLResolveInfo } from 'graphql';
import { CodebookError } from '../../diagnostics/errors.js';
import type { Emit } from '../../diagnostics/events.js';
import type { ExtendedChanges } from '../../dictionary/editor.js';
import { LIMITS } from '../../dictionary/limits.js';
import { canonicalLocale } from '../../dictionary/locale.js';
import { typeNotFound } from '../../dictionary/Snapshot.js';
import type { SourceScope } from '../../dictionary/scope.js';
import type { ItemFields } from '../../editor/cells.js';
import { type Caller, EditableDictionary, type EditableSource } from '../../editor/server/EditableDictionary.js';
import { Edits } from '../../editor/server/Edits.js';
import { exportDictionary } from '../../editor/server/exportDictionary.js';
import { isRecord } from '../../utils/isRecord.js';
import { clientError } from '../execution/clientError.js';
import type { Executions } from '../execution/Executions.js';
import type { DictItemChanges, Resolvers } from '../generated/types.js';

export type { EditableSource };

const PERMISSION = 'dict:write';

export function editingResolvers(store: EditableSource, executions: Executions, emit: Emit): Resolvers {
  /** The store's own errors may quote SQL, so they go to `onEvent` and not to the client. */
  function fail(error: unknown, type: string | undefined, scope: SourceScope): never {
    if (error instanceof CodebookError) throw clientError(error);
    emit({ kind: 'sourceFault', source: store.name, types: type === undefined ? [] : [type], ...scope, error });
    throw clientError(new CodebookError('DICT_UNAVAILABLE', `The source "${store.name}" is unavailable.`));
  }

  function permitted<Args extends { type?: string }, Result>(
    run: (args: Args, caller: Caller, edits: Edits) => Promise<Result>,
  ) {
    return async (_: unknown, args: Args, context: unknown, info: GraphQLResolveInfo): Promise<Result> => {
      const execution = executions.of(context, info);
      let scope: SourceScope = {};
      try {
        if (!(await execution.can(PERMISSION))) {
          throw new CodebookError('FORBIDDEN', `Editing dictionaries needs the permission "${PERMISSION}".`);
        }
        const snapshot = await execution.snapshot();
        if (snapshot.tenant !== undefined) scope = { tenant: snapshot.tenant };
        const caller: Caller = { store, scope, snapshot, mayList: (type) => execution.mayList(type) };
        const edits = new Edits(caller, (edit) =>
          emit({ kind: 'edit', source: store.name, ...scope, context, ...edit }),
        );
        return await run(args, caller, edits);
      } catch (error) {
        return fail(error, args.type, scope);
      }
    };
  }

  const part =
    <Result>(read: (dictionary: EditableDictionary) => Promise<Result>) =>
    (dictionary: EditableDictionary) =>
      read(dictionary).catch((error) => fail(error, dictionary.type, dictionary.caller.scope));

  return {
    Query: {
      storedDict: permitted(({ type }, { scope }) => store.editor.read(type, scope)),
      editableDicts: permitted((_, caller) => EditableDictionary.list(caller)),
      editableDict: permitted(({ type }, caller) => EditableDictionary.find(caller, type)),
      exportDict: permitted(async ({ type, format }, caller) => {
        const dictionary = await EditableDictionary.find(caller, type);
        if (!dictionary || dictionary.isLookup) throw typeNotFound(type);
        return exportDictionary(dictionary, format);
      }),
      previewDictImport: permitted((args, _, edits) => edits.previewImport(args)),
    },
    Mutation: {
      createDictType: permitted((args, _, edits) => edits.createType(args)),
      updateDictType: permitted(({ enabled, ...args }, _, edits) =>
        edits.updateType(enabled === undefined ? args : { ...args, enabled: enabled ?? true }),
      ),
      deleteDictType: permitted((args, _, edits) => edits.deleteType(args)),
      createDictItem: permitted(({ type, item: { code, ...fields } }, _, edits) =>
        edits.createItem({ type, item: { ...readChanges(fields), code, label: fields.label } }),
      ),
      updateDictItem: permitted((args, _, edits) => edits.updateItem({ ...args, changes: readChanges(args.changes) })),
      deleteDictItem: permitted((args, _, edits) => edits.deleteItem(args)),
      importDict: permitted((args, _, edits) => edits.import(args)),
      refreshDict: permitted(({ type }, caller) => refresh(type, caller)),
    },
    EditableDict: {
      revision: part((dictionary) => dictionary.revision()),
      stored: part((dictionary) => dictionary.stored()),
      inherited: part((dictionary) => dictionary.inherited()),
    },
    StoredDict: { enabled: (dictionary) => !('enabled' in dictionary) || dictionary.enabled !== false },
    StoredDictItem: itemResolvers,
    InheritedDictItem: itemResolvers,
  };
}

const itemResolvers = {
  labels: ({ labels }: ItemFields) => Object.entries(labels).map(([locale, label]) => ({ locale, label })),
  attrs: ({ attrs }: ItemFields) => attrs && JSON.stringify(attrs),
  keywords: ({ keywords }: ItemFields) => keywords ?? [],
};

/** For all tenants, since a source that they share is cached once. */
async function refresh(type: string, { snapshot }: Caller): Promise<true> {
  if (type.length > LIMITS.text) throw typeNotFound(type);
  await snapshot.catalog.cache.invalidate(type, undefined).catch(() => {
    throw new CodebookError('DICT_UNAVAILABLE', 'Other instances could not be told to refresh. Try again.');
  });
  return true;
}

/** Null puts a field back to what a new item has. */
function readChanges({
  label,
  labels,
  enabled,
  isDefault,
  attrs,
  keywords,
  ...clearable
}: DictItemChanges): ExtendedChanges {
  if (label === null) throw new CodebookError('BAD_USER_INPUT', 'An item must keep a label; it cannot be null.');
  const changes: ExtendedChanges = { ...clearable };
  if (label !== undefined) changes.label = label;
  if (enabled !== undefined) changes.enabled = enabled ?? true;
  if (isDefault !== undefined) changes.isDefault = isDefault ?? false;
  if (attrs !== undefined) changes.attrs = attrs === null ? {} : readAttrs(attrs);
  if (keywords !== undefined) changes.keywords = keywords ?? [];
  if (labels !== undefined) {
    const given = labels ?? [];
    if (new Set(given.map(({ locale }) => canonicalLocale(locale))).size < given.length) {
      throw new CodebookError('BAD_USER_INPUT', 'Two of the labels have the same locale. Keep one.');
    }
    changes.labels = Object.fromEntries(given.map((translation) => [translation.locale, translation.label]));
  }
  return changes;
}

function readAttrs(json: string): ExtendedChanges['attrs'] {
  let attrs: unknown;
  try {
    attrs = JSON.parse(json);
  } catch {
    // Refused below, like JSON that is no object.
  }
  if (isRecord(attrs)) return attrs as ExtendedChanges['attrs'];
  throw new CodebookError('BAD_USER_INPUT', 'The attrs must be a JSON object as text, such as "{\\"level\\":2}".');
}
