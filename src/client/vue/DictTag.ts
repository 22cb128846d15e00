// biome-ignore-all lint/correctness/useHookAtTopLevel: a rule for React, and these are Vue composables
import { type DefineComponent, defineComponent, h, type PropType } from 'vue';
import { type DictTagProps, tagListStyle, tagStyle, tagsOf } from '../tags.js';
import type { CodeModel } from '../types.js';
import { useLiveDict } from './useDict.js';

/**
 * A coloured label for each code in `value`, or for each `item` that came with a row.
 *
 * @example
 * ```ts
 * import { DictTag } from 'graphql-codebook/vue';
 * import { h } from 'vue';
 *
 * h(DictTag, { type: 'status', value: 1 });
 * h(DictTag, { item: { label: 'Enrolled', color: 'success' } });
 * ```
 */
export const DictTag = defineComponent({
  name: 'DictTag',
  props: {
    type: String,
    value: { type: null as unknown as PropType<CodeModel> },
    separator: String,
    item: { type: [Object, Array] as PropType<DictTagProps['item']> },
    placeholder: String,
  },
  setup(props) {
    const dict = useLiveDict(() => (props.item === undefined ? props.type : undefined));
    return () =>
      h(
        'span',
        { class: 'dict-tags', style: tagListStyle, 'aria-busy': dict.loading || undefined },
        tagsOf(dict, props).map(({ label, color }) => h('span', { class: 'dict-tag', style: tagStyle(color) }, label)),
      );
  },
  // The inferred type would be written out with type arguments that Vue 3.4 lacks.
}) as DefineComponent<DictTagProps>;
