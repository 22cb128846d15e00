import {
  type DocumentNode,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isInterfaceType,
  isListType,
  type OperationDefinitionNode,
  valueFromASTUntyped,
} from 'graphql';
import { type FieldPlan, fragmentsOf, type SchemaPlan, type SelectedField, Selections } from '../../addonApi.js';
import { groupBy } from '../../shared/groupBy.js';
import { firstLine } from './firstLine.js';

/** A field of the response. The selections of one key, from all fragments, are merged into it. */
export interface Selected {
  /** Response keys, from the root. */
  path: string[];
  header: string;
  /** The header of the field that holds it. */
  headerAbove: string;
  type: GraphQLNamedType | undefined;
  isList: boolean;
  /** A number in it is a code, and so text. */
  isCode: boolean;
  /** `HIDE` may make it null, or a field above it. */
  mayBeHidden: boolean;
  /** Where `@dict` gives its value: one entry for each selection and object type. */
  translations: Translation[];
  children: Selected[];
}

export interface Translation extends SelectedField {
  /** The field that has the `@dict`: its code field, or itself under `from`. */
  plan: FieldPlan;
  /** Its `locale` argument. */
  locale: unknown;
  /** Where the field gives an item: the response key of that item's label. */
  labelKey?: string;
}

/** The fields of `DictItem` whose descriptions are this library's, and say nothing about a column. */
const ITEM_FIELDS = new Set('code label enumValue sort enabled isDefault color attr parent children path'.split(' '));

/** The root fields that a valid query selects, in the response's order. */
export function selectFields(
  schema: GraphQLSchema,
  { fields: plans }: SchemaPlan,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  given: Record<string, unknown>,
): Selected[] {
  const variableValues = Object.fromEntries(
    (operation.variableDefinitions ?? []).map(({ variable: { name }, defaultValue }) => [
      name.value,
      given[name.value] ?? (defaultValue && valueFromASTUntyped(defaultValue)),
    ]),
  );
  const selections = new Selections({ schema, fragments: fragmentsOf(document), variableValues });
  const planOf = ({ parentType, node }: SelectedField) => plans.get(parentType.name)?.get(node.name.value);

  function translationOf(selected: SelectedField): Translation | [] {
    const own = planOf(selected);
    const siblings = [...(plans.get(selected.parentType.name)?.values() ?? [])];
    const plan =
      own?.dict?.from === undefined
        ? siblings.find(({ companions }) => companions.some(({ name }) => name === selected.node.name.value))
        : own;
    return plan ? { ...selected, plan, locale: selections.argument(selected.node, 'locale') } : [];
  }

  /** `item` is the header of the code that the fields describe, where they are those of its item. */
  function select(above: Omit<Selected, 'children'> | undefined, fields: SelectedField[], item?: string): Selected[] {
    return [...groupBy(fields, ({ node }) => (node.alias ?? node.name).value)].map(([key, group]) => {
      const [first] = group as [SelectedField];
      const { node, field, parentType } = first;
      const name = node.name.value;
      const translations = group.flatMap(translationOf);
      // A label is headed as its code is: its own description only says where it comes from.
      const described = translations[0]?.plan.field ?? field;
      const declared = isInterfaceType(above?.type) ? above.type.getFields()[described?.name ?? name] : undefined;
      const isOfItem = parentType.name === 'DictItem' && ITEM_FIELDS.has(name);
      const ownHeader = isOfItem
        ? itemHeader(item, name)
        : (firstLine(declared?.description) ?? firstLine(described?.description));
      const dict = planOf(first)?.dict;
      const ofItem = (isOfItem && name === 'label' ? (above?.translations ?? []) : []).map((one) => {
        return { ...one, labelKey: key, locale: selections.argument(node, 'locale') ?? one.locale };
      });
      const selected = {
        path: [...(above?.path ?? []), key],
        header: node.alias?.value ?? ownHeader ?? name,
        headerAbove: above?.header ?? '',
        type: getNamedType(field?.type),
        isList: isListType(field && getNullableType(field.type)),
        isCode: isOfItem ? name === 'code' : dict !== undefined && dict.from === undefined,
        mayBeHidden: above?.mayBeHidden === true || group.some((one) => planOf(one)?.mask?.func === 'HIDE'),
        translations: [...translations, ...ofItem],
      };
      const below = group.flatMap((one) => selections.below(getNamedType(one.field?.type), [one.node]));
      const isItem = translations.length > 0 || (isOfItem && item !== undefined);
      const codeHeader = isOfItem ? selected.header : (node.alias?.value ?? ownHeader ?? described?.name);
      return { ...selected, children: select(selected, below, isItem ? codeHeader : undefined) };
    });
  }

  return select(undefined, selections.below(schema.getQueryType(), [operation]));
}

/** "Region" for the label or code of `regionItem`, and "Region path" for the labels of its `path`. */
function itemHeader(item: string | undefined, name: string): string | undefined {
  return item === undefined || name === 'label' || name === 'code' ? item : `${item} ${name}`;
}

/** The outermost lists of objects or, where there are none, of plain values. */
export function listsIn(roots: Selected[]): Selected[] {
  const outermost = (field: Selected): Selected[] => (field.isList ? [field] : field.children.flatMap(outermost));
  const lists = roots.flatMap(outermost);
  const ofObjects = lists.filter(({ children }) => children.length > 0);
  return ofObjects.length > 0 ? ofObjects : lists;
}

/** Each with its path from the row, and with `isList` set if a list lies between the two. */
export function leavesOf(list: Selected): Selected[] {
  const leaves = (field: Selected, isList: boolean): Selected[] =>
    field.children.length === 0
      ? [{ ...field, isList, path: field.path.slice(list.path.length) }]
      : field.children.flatMap((child) => leaves(child, isList || child.isList));
  return leaves(list, false);
}
