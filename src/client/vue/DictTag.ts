// biome-ignore-all lint/correctness/useHookAtTopLevel: a rule for React, and these are Vue composables
import { defineComponent, h, type PropType } from 'vue';
import { type CodeModel, codesOf } from './codesOf.js';
import { tagStyle } from './tagStyle.js';
import { useLiveDict } from './useLiveDict.js';

interface Tag {
  label: string;
  color?: string | null;
}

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
    /** Splits a value such as `1,3` into several codes. */
    separator: String,
    /** A `<field>Item` from a query, in place of `type` and `value`. Nothing is fetched. */
    item: { type: [Object, Array] as PropType<Tag | readonly (Tag | null | undefined)[] | null> },
  },
  setup(props) {
    const dict = useLiveDict(() => (props.item === undefined ? props.type : undefined));

    function tags(): Tag[] {
      if (props.item !== undefined) return [props.item].flat().filter((item) => item != null);
      return codesOf(props.value, props.separator).flatMap(
        (code) => dict.item(code) ?? (code === '' ? [] : { label: dict.loading ? '…' : code }),
      );
    }

    return () =>
      h(
        'span',
        {
          class: 'dict-tags',
          style: { display: 'inline-flex', flexWrap: 'wrap', gap: '4px' },
          'aria-busy': dict.loading || undefined,
        },
        tags().map(({ label, color }) => h('span', { class: 'dict-tag', style: tagStyle(color) }, label)),
      );
  },
});
