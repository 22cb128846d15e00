import type { ExtractPropTypes, PropType } from 'vue';
import type { Code, CodeModel, SearchFilters } from '../../types.js';
import type { SelectTexts } from './selectTexts.js';

export const selectProps = {
  type: { type: String, required: true },
  modelValue: { type: null as unknown as PropType<CodeModel> },
  multiple: Boolean,
  /** With `multiple`: the model is a text such as `1,3`. */
  separator: String,
  /** Emits numbers even though the model has not held one yet. */
  numeric: Boolean,
  /** Emits booleans even though the model has not held one yet. */
  boolean: Boolean,
  /** The model holds the names of the dictionary's GraphQL enum. */
  enum: Boolean,
  /** Adds a first option that empties the model. A text is its label. */
  all: { type: [Boolean, String] as PropType<boolean | string>, default: false },
  /** Offers only these codes. */
  codes: Array as PropType<readonly Code[]>,
  /** Offers only the direct children of this code. */
  parent: { type: null as unknown as PropType<Code | null> },
  rootsOnly: Boolean,
  /** Orders by label, as the client's locale sorts. */
  byLabel: Boolean,
  /** Searches on the server, page by page, without first trying to load the dictionary whole. */
  remote: Boolean,
  /** Values for the filters that a lookup declares. They imply `remote`. */
  filters: Object as PropType<SearchFilters>,
  pageSize: { type: Number, default: 20 },
  /** How long typing must pause before a remote search, in ms. */
  debounce: { type: Number, default: 250 },
  placeholder: String,
  disabled: Boolean,
  /** The name under which a form submits the code. */
  name: String,
  /** The id of the form, when the select is outside it. */
  form: String,
  required: Boolean,
  texts: Object as PropType<Partial<SelectTexts>>,
} as const;

export type SelectProps = ExtractPropTypes<typeof selectProps>;
