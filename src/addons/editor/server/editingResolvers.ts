import { GraphQLError, type GraphQLResolveInfo } from 'graphql';
import {
  clientError,
  type EditableSource,
  type Emit,
  type Executions,
  type ExtendedChanges,
  LIMITS,
  typeNotFound,
} from '../../../addonApi.js';
import { CodebookError } from '../../../shared/errors.js';
import { isRecord } from '../../../shared/isRecord.js';
import { canonicalLocale } from '../../../shared/locale.js';
import { editFaults, valueFaults } from '../../messages/edits.js';
import { Refusal, textOf } from '../../messages/Message.js';
import type { ItemFields } from '../cells.js';
import type { DictItemChanges, Resolvers } from '../generated/resolvers.js';
import { type Caller, EditableDictionary } from './EditableDictionary.js';
import { Edits } from './Edits.js';
import { partIds, withoutParts } from './parts.js';

const PERMISSION = 'dict:write';

export function editingResolvers(store: EditableSource, executions: Executions, emit: Emit): Resolvers {
  /** The store's own errors may quote SQL, so they go to `onEvent` and not to the client. */
  function fail(error: unknown, type: string | null | undefined, caller: Caller | undefined): never {
    if (!(error instanceof CodebookError)) {
      emit({ kind: 'sourceFault', source: store.name, types: type == null ? [] : [type], ...caller?.scope, error });
      fail(new Refusal('DICT_UNAVAILABLE', editFaults.STORE_UNAVAILABLE(store.name)), type, caller);
    }
    if (!('reason' in error)) throw clientError(error);
    // The page's language is its visitor's choice, whatever the scope's locale is, so it gets both texts.
    const { code, reason } = error as Refusal;
    throw new GraphQLError(textOf(reason, caller?.snapshot.locales()[0]), { extensions: { code, reason } });
  }

  function permitted<Args extends { type?: string | null }, Result>(
    run: (args: Args, caller: Caller, edits: Edits) => Promise<Result>,
  ) {
    return async (_: unknown, args: Args, context: unknown, info: GraphQLResolveInfo): Promise<Result> => {
      const execution = executions.of(context, info);
      let caller: Caller | undefined;
      try {
        if (!(await execution.can(PERMISSION, info))) {
          throw new Refusal('FORBIDDEN', editFaults.NOT_PERMITTED(PERMISSION));
        }
        const snapshot = await execution.snapshot();
        const scope = snapshot.tenant === undefined ? {} : { tenant: snapshot.tenant };
        caller = { store, scope, snapshot, mayList: (type) => execution.mayList(type, info) };
        const edits = new Edits(caller, (edit) =>
          emit({ kind: 'edit', source: store.name, ...scope, context, ...edit }),
        );
        return await run(args, caller, edits);
      } catch (error) {
        return fail(error, args.type, caller);
      }
    };
  }

  const guarded =
    <Args, Result>(read: (dictionary: EditableDictionary, args: Args) => Promise<Result>) =>
    (dictionary: EditableDictionary, args: Args) =>
      read(dictionary, args).catch((error) => fail(error, dictionary.type, dictionary.caller));

  return {
    Query: {
      storedDict: permitted(({ type }, { scope }) => store.editor.read(type, scope)),
      editableDicts: permitted((_, caller) => EditableDictionary.list(caller)),
      editableDict: permitted(({ type }, caller) => EditableDictionary.find(caller, type)),
      exportDict: permitted(async ({ type, format, locale }, caller) => {
        const dictionary = await EditableDictionary.find(caller, type);
        if (!dictionary || dictionary.isLookup) throw typeNotFound(type);
        const { exportDictionary } = await import('./exportDictionary.js');
        return exportDictionary(dictionary, format, locale);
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
      writeDictItems: permitted((args, _, edits) =>
        edits.writeItems(
          args.type,
          args.edits.map(({ changes, ...edit }) => ({ ...edit, changes: changes ? readChanges(changes) : undefined })),
        ),
      ),
      importDict: permitted((args, _, edits) => edits.import(args, args.version)),
      refreshDict: permitted(({ type }, caller) => refresh(type, caller)),
    },
    EditableDict: {
      tenant: ({ caller }) => caller.scope.tenant?.toString(),
      revision: guarded((dictionary) => dictionary.revision()),
      stored: guarded((dictionary) => dictionary.stored()),
      inherited: guarded(async (dictionary, { except }) => withoutParts(await dictionary.inherited(), except)),
      storedPlaces: guarded((dictionary) => dictionary.storedPlaces()),
      inheritedParts: guarded(async (dictionary) => partIds(await dictionary.inherited())),
    },
    StoredDict: {
      enabled: (dictionary) => !('enabled' in dictionary) || dictionary.enabled !== false,
      items: ({ items }, { except }) => withoutParts(items, except),
      parts: ({ items }) => partIds(items),
    },
    DictImportError: {
      code: ({ reason }) => reason.code,
      message: async ({ reason }, { locale }, context, info) =>
        textOf(reason, (await executions.of(context, info).snapshot()).locales(locale)[0]),
    },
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
    throw new Refusal('DICT_UNAVAILABLE', editFaults.NOT_REFRESHED());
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
  if (label === null) throw new Refusal('BAD_USER_INPUT', valueFaults.NULL_LABEL());
  const changes: ExtendedChanges = { ...clearable };
  if (label !== undefined) changes.label = label;
  if (enabled !== undefined) changes.enabled = enabled ?? true;
  if (isDefault !== undefined) changes.isDefault = isDefault ?? false;
  if (attrs !== undefined) changes.attrs = attrs === null ? {} : readAttrs(attrs);
  if (keywords !== undefined) changes.keywords = keywords ?? [];
  if (labels !== undefined) {
    const given = labels ?? [];
    if (new Set(given.map(({ locale }) => canonicalLocale(locale))).size < given.length) {
      throw new Refusal('BAD_USER_INPUT', valueFaults.REPEATED_LOCALE());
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
  throw new Refusal('BAD_USER_INPUT', valueFaults.BAD_ATTRS_TEXT());
}
