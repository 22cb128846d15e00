import type { GraphQLResolveInfo } from 'graphql';
import { CodebookError } from '../../diagnostics/errors.js';
import type { Emit } from '../../diagnostics/events.js';
import type { DictionaryEditor, ItemChanges } from '../../dictionary/editor.js';
import { canonicalLocale } from '../../dictionary/locale.js';
import type { Snapshot } from '../../dictionary/Snapshot.js';
import type { SourceScope } from '../../dictionary/scope.js';
import { clientError } from '../execution/clientError.js';
import type { Executions } from '../execution/Executions.js';
import type { DictItemChanges, Resolvers } from '../generated/types.js';

const PERMISSION = 'dict:write';

export interface EditableSource {
  name: string;
  editor: DictionaryEditor;
}

export function editingResolvers({ name, editor }: EditableSource, executions: Executions, emit: Emit): Resolvers {
  function editing<Args extends { type: string }, Result>(
    edit: (args: Args, scope: SourceScope, snapshot: Snapshot) => Promise<Result>,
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
        return await edit(args, scope, snapshot);
      } catch (error) {
        if (error instanceof CodebookError) throw clientError(error);
        emit({ kind: 'sourceFault', source: name, types: [args.type], ...scope, error });
        throw clientError(new CodebookError('DICT_UNAVAILABLE', `The source "${name}" is unavailable.`));
      }
    };
  }

  return {
    Query: { storedDict: editing(({ type }, scope) => editor.read(type, scope)) },
    Mutation: {
      createDictType: editing((args, scope, snapshot) => {
        if (!snapshot.isLookup(args.type)) return editor.createType(args, scope);
        throw new CodebookError(
          'CONFLICT',
          `"${args.type}" is a lookup, which would hide this dictionary. Choose another name.`,
        );
      }),
      updateDictType: editing((args, scope) => editor.updateType(args, scope)),
      deleteDictType: editing((args, scope) => editor.deleteType(args, scope).then(() => true)),
      createDictItem: editing(({ type, item: { code, ...fields } }, scope) =>
        editor.createItem({ type, item: { ...readChanges(fields), code, label: fields.label } }, scope),
      ),
      updateDictItem: editing((args, scope) =>
        editor.updateItem({ ...args, changes: readChanges(args.changes) }, scope),
      ),
      deleteDictItem: editing((args, scope) => editor.deleteItem(args, scope).then(() => true)),
    },
    StoredDictItem: {
      labels: ({ labels }) => Object.entries(labels).map(([locale, label]) => ({ locale, label })),
    },
  };
}

/** Null puts a field back to what a new item has. */
function readChanges({ label, labels, enabled, isDefault, ...clearable }: DictItemChanges): ItemChanges {
  if (label === null) throw new CodebookError('BAD_USER_INPUT', 'An item must keep a label; it cannot be null.');
  const changes: ItemChanges = { ...clearable };
  if (label !== undefined) changes.label = label;
  if (enabled !== undefined) changes.enabled = enabled ?? true;
  if (isDefault !== undefined) changes.isDefault = isDefault ?? false;
  if (labels !== undefined) {
    const given = labels ?? [];
    if (new Set(given.map(({ locale }) => canonicalLocale(locale))).size < given.length) {
      throw new CodebookError('BAD_USER_INPUT', 'Two of the labels have the same locale. Keep one.');
    }
    changes.labels = Object.fromEntries(given.map((translation) => [translation.locale, translation.label]));
  }
  return changes;
}
