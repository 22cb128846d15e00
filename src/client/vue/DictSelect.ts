// biome-ignore-all lint/correctness/useHookAtTopLevel: a rule for React, and these are Vue composables
import { computed, defineComponent, h, mergeProps, onMounted, shallowRef, watch, watchEffect } from 'vue';
import { selectProps } from './selectProps.js';
import { selectStyles as styles } from './selectStyles.js';
import { selectTexts } from './selectTexts.js';
import { tagStyle } from './tagStyle.js';
import { type Row, useCombobox } from './useCombobox.js';
import { useLiveDict } from './useLiveDict.js';
import { useLocalChoices } from './useLocalChoices.js';
import { useLocale } from './useLocale.js';
import { useRemoteChoices } from './useRemoteChoices.js';
import { useSelection } from './useSelection.js';

// The server's limit on `search`.
const MAX_SEARCH = 200;

/**
 * A searchable select for one dictionary or lookup. `class` and `style` go to its box, other attributes to its input.
 *
 * @example
 * ```ts
 * import { DictSelect } from 'graphql-codebook/vue';
 * import { h, ref } from 'vue';
 *
 * const gender = ref(1);
 * // <DictSelect type="gender" v-model="gender" />
 * h(DictSelect, { type: 'gender', modelValue: gender.value, 'onUpdate:modelValue': (code) => (gender.value = code) });
 * ```
 */
export const DictSelect = defineComponent({
  name: 'DictSelect',
  inheritAttrs: false,
  props: selectProps,
  emits: ['update:modelValue'],
  setup(props, { emit, attrs }) {
    // Given after mounting, so that a server and a browser render the same.
    const id = shallowRef<string>();
    onMounted(() => {
      id.value = `dict-${Math.random().toString(36).slice(2)}`;
    });
    const idOf = (part: string | number) => id.value && `${id.value}-${part}`;
    const input = shallowRef<HTMLInputElement>();
    const list = shallowRef<HTMLElement>();
    const locale = useLocale();
    const texts = computed(() => ({ ...selectTexts(locale.value), ...props.texts }));
    const allLabel = () => (typeof props.all === 'string' ? props.all : texts.value.all);

    // The server refuses to give a very long list whole, and that is how a select learns that it must search.
    const refused = shallowRef<string>();
    const remote = computed(() => props.remote || refused.value === props.type);
    const dict = useLiveDict(() => (remote.value ? undefined : props.type));
    watchEffect(() => {
      if (dict.error?.code === 'BAD_USER_INPUT') refused.value = props.type;
    });

    const selection = useSelection(props, dict, (model) => emit('update:modelValue', model));
    const chosen = selection.codes;
    const box = useCombobox(() => rows.value, removeLast);
    const { open, text, active } = box;

    const localChoices = useLocalChoices(props, dict, text);
    const remoteChoices = useRemoteChoices(props, { remote, open, text, chosen });
    const choices = () => (remote.value ? remoteChoices : localChoices);

    function removeLast() {
      const last = chosen.value.at(-1);
      if (last === undefined) return;
      if (props.multiple) selection.toggle(last);
      else selection.clear();
    }

    function choose(code?: string) {
      if (code === undefined) selection.clear();
      else selection.toggle(code);
      if (!props.multiple) return box.close();
      box.moved.value = active.value;
      box.setText('');
    }

    const rows = computed((): Row[] => {
      const { items, state, next } = choices();
      const rows: Row[] = items().map(({ code, label }) => {
        return { key: `code:${code}`, label, selected: chosen.value.includes(code), choose: () => choose(code) };
      });
      if (props.all && !text.value) {
        rows.unshift({ key: 'all', label: allLabel(), selected: chosen.value.length === 0, choose: () => choose() });
      }
      const key = state();
      if (key === 'more' || key === 'failed')
        rows.push({ key, label: texts.value[key], selected: false, choose: next });
      return rows;
    });

    watch([list, active], () => list.value?.children[active.value]?.scrollIntoView({ block: 'nearest' }), {
      flush: 'post',
    });
    watch(() => props.disabled, box.close);

    function onMousedown(event: MouseEvent) {
      if (props.disabled) return;
      // The input keeps the focus whatever part is pressed.
      if (event.target !== input.value) event.preventDefault();
      input.value?.focus();
      if ((event.target as Element).closest('button, ul')) return;
      open.value = !open.value || box.typed.value !== '';
    }

    function onScroll({ target }: Event) {
      const { scrollTop, clientHeight, scrollHeight } = target as Element;
      if (choices().state() === 'more' && scrollTop + clientHeight >= scrollHeight - 8) choices().next();
    }

    const cross = (label: string, style: object, action: () => void) =>
      !props.disabled &&
      h('button', { type: 'button', tabindex: -1, 'aria-label': label, style, onClick: action }, '×');

    function renderChosen() {
      const shown = chosen.value.map((code) => ({ label: '…', ...choices().chosen(code), code }));
      if (!props.multiple) {
        const style = { ...styles.value(open.value), opacity: box.typed.value ? 0 : 1 };
        return shown.map(({ label }) => h('span', { id: idOf(0), class: 'dict-select-value', style }, label));
      }
      return shown.map(({ code, label, color }, index) =>
        h('span', { key: code, class: 'dict-tag', style: tagStyle(color) }, [
          h('span', { id: idOf(index), class: 'dict-select-value' }, label),
          cross(`${texts.value.remove} ${label}`, styles.remove, () => selection.toggle(code)),
        ]),
      );
    }

    function renderInput(own: Record<string, unknown>) {
      const described = [own['aria-describedby'], ...chosen.value.map((_, index) => idOf(index))];
      return h(
        'input',
        mergeProps(own, box.inputListeners, {
          key: 'input',
          ref: input,
          value: box.typed.value,
          style: styles.input,
          disabled: props.disabled,
          placeholder:
            chosen.value.length > 0 ? undefined : (props.placeholder ?? (props.all ? allLabel() : undefined)),
          maxlength: MAX_SEARCH,
          autocomplete: 'off',
          role: 'combobox',
          'aria-autocomplete': 'list',
          'aria-expanded': open.value,
          'aria-controls': idOf('list'),
          'aria-activedescendant': open.value && active.value >= 0 ? idOf(`row-${active.value}`) : undefined,
          'aria-describedby': described.join(' ').trim() || undefined,
        }),
      );
    }

    function renderList() {
      const loading = choices().state() === 'loading';
      const note = loading ? texts.value.loading : rows.value.length === 0 && texts.value.empty;
      const options = rows.value.map(({ key, label, selected, choose }, index) => {
        const point = () => {
          box.moved.value = index;
        };
        const style = styles.option(index === active.value, selected);
        const aria = { id: idOf(`row-${index}`), role: 'option', 'aria-selected': selected };
        return h('li', { ...aria, key, style, onMousemove: point, onClick: choose }, label);
      });
      const aria = { id: idOf('list'), role: 'listbox', 'aria-multiselectable': props.multiple, 'aria-busy': loading };
      // Inside a <label>, a click would otherwise also press the label's first control.
      const onClick = (event: Event) => event.preventDefault();
      return h('ul', { ...aria, ref: list, tabindex: -1, style: styles.list, onScroll, onClick }, [
        ...options,
        note && h('li', { key: 'note', role: 'status', style: styles.note }, note),
      ]);
    }

    return () => {
      const { class: className, style, ...own } = attrs;
      const boxStyle = [styles.root(box.focused.value, props.disabled), style];
      return h('div', { class: ['dict-select', className], style: boxStyle, onMousedown }, [
        h('div', { style: styles.field }, [...renderChosen(), renderInput(own)]),
        chosen.value.length > 0 && cross(texts.value.clear, styles.clear, selection.clear),
        h('span', { style: styles.arrow }),
        open.value && renderList(),
      ]);
    };
  },
});
