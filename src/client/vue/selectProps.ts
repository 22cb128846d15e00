import type { ExtractPropTypes, PropType } from 'vue';
import type { Code } from '../types.js';
import type { CodeModel } from './codesOf.js';
import type { SelectTexts } from './selectTexts.js';

export const selectProps = {
  type: { type: String, required: true },
  modelValue: { type: null as unknown as PropType<CodeModel> },
  multiple: Boolean,
  /** With `multiple`: the model is a text such as `1,3`. */
  separator: String,
  /** Emits numbers even though the model has not held one yet. */
  numeric: Boolean,
  /** Adds a first option that empties the model. A text is its label. */
  all: { type: [Boolean, String] as PropType<boolean | string>, default: false },
  /** Offers only these codes. */
  codes: Array as PropType<readonly Code[]>,
  /** Offers only the direct children of this code. */
  parent: { type: null as unknown as PropType<Code | null> },
  rootsOnly: Boolean,
  /** Searches on the server, page by page, without first trying to load the dictionary whole. */
  remote: Boolean,
  pageSize: { type: Number, default: 20 },
  /** How long typing must pause before a remote search, in ms. */
  debounce: { type: Number, default: 250 },
  placeholder: String,
  disabled: Boolean,
  texts: Object as PropType<Partial<SelectTexts>>,
} as const;

export type SelectProps = ExtractPropTypes<typeof selectProps>;
