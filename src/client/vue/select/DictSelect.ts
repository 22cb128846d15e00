// biome-ignore-all lint/correctness/useHookAtTopLevel: a rule for React, and these are Vue composables
import {
  computed,
  type DefineComponent,
  defineComponent,
  type ExtractPublicPropTypes,
  h,
  mergeProps,
  onMounted,
  shallowRef,
  watch,
  watchEffect,
} from 'vue';
import { MAX_SEARCH } from '../../createSearch.js';
import { tagStyle } from '../../tags.js';
import { useLiveDict } from '../useDict.js';
import { useClientChanges, useDictClient } from '../useDictClient.js';
import { selectProps } from './selectProps.js';
import { selectStyles as styles } from './selectStyles.js';
import { selectTexts } from './selectTexts.js';
import { useLocalChoices, useRemoteChoices } from './useChoices.js';
import { type Row, useCombobox } from './useCombobox.js';
import { useFormControl } from './useFormControl.js';
import { usePopover } from './usePopover.js';
import { useSelection } from './useSelection.js';

// biome-ignore lint/suspicious/noExplicitAny: the model's type is the user's, and `multiple` decides what `change` gives
type Listener = (value: any) => unknown;
type PublicProps = ExtractPublicPropTypes<typeof selectProps> & {
  'onUpdate:modelValue'?: Listener;
  onChange?: Listener;
};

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
  emits: ['update:modelValue', 'change'],
  setup(props, { emit, attrs, expose }) {
    // Given after mounting, so that a server and a browser render the same.
    const id = shallowRef<string>();
    onMounted(() => {
      id.value = `dict-${Math.random().toString(36).slice(2)}`;
    });
    const idOf = (part: string | number) => id.value && `${id.value}-${part}`;
    const input = shallowRef<HTMLInputElement>();
    const root = shallowRef<HTMLElement>();
    const popup = shallowRef<HTMLElement>();
    const list = shallowRef<HTMLElement>();
    expose({ focus: () => input.value?.focus(), blur: () => input.value?.blur() });
    usePopover(root, popup);

    const client = useDictClient();
    const locale = shallowRef(client.locale);
    useClientChanges(() => {
      locale.value = client.locale;
    });
    const texts = computed(() => ({ ...selectTexts(locale.value), ...props.texts }));
    const allLabel = () => (typeof props.all === 'string' ? props.all : texts.value.all);

    // The server refuses to give a very long list whole, and that is how a select learns that it must search.
    const refused = shallowRef<string>();
    const remote = computed(() => props.remote || props.filters !== undefined || refused.value === props.type);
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

    const { submitted, reset } = selection;
    const control = useFormControl(props, { root, input, chosen: submitted, typed: box.typed, texts, reset });

    function change(codes: string[]) {
      const same = JSON.stringify(codes) === JSON.stringify(chosen.value);
      selection.set(codes);
      if (same) return;
      const items = codes.flatMap((code) => choices().item(code) ?? []);
      emit('change', props.multiple ? items : (items[0] ?? null));
      control.announceChange();
    }

    const clear = () => change([]);
    const remove = (code: string) => change(chosen.value.filter((own) => own !== code));

    function removeLast() {
      if (chosen.value.length > 0) change(props.multiple ? chosen.value.slice(0, -1) : []);
    }

    function choose(code?: string) {
      if (code === undefined) clear();
      else if (!props.multiple) change([code]);
      else if (chosen.value.includes(code)) remove(code);
      else change([...chosen.value, code]);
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

    // Not `scrollIntoView`, which would also scroll a table or a page that holds the select.
    function showActiveRow() {
      const row = list.value?.children[active.value] as HTMLElement | undefined;
      if (!list.value || !row) return;
      const least = row.offsetTop + row.offsetHeight - list.value.clientHeight;
      list.value.scrollTop = Math.min(row.offsetTop, Math.max(list.value.scrollTop, least));
    }
    watch([list, active], showActiveRow, { flush: 'post' });
    watch(() => props.disabled, box.close);

    function onMousedown(event: MouseEvent) {
      // A fieldset may have disabled it too.
      if (props.disabled || input.value?.matches(':disabled')) return;
      // The input keeps the focus whatever part is pressed.
      if (event.target !== input.value) event.preventDefault();
      input.value?.focus();
      if ((event.target as Element).closest('button, .dict-select-list')) return;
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
      const shown = chosen.value.map((code) => {
        const item = choices().item(code);
        return { code, label: item?.label ?? (item === null ? code : '…'), color: item?.color };
      });
      if (!props.multiple) {
        const style = { ...styles.value(open.value), opacity: box.typed.value ? 0 : 1 };
        return shown.map(({ label }) => h('span', { id: idOf(0), class: 'dict-select-value', style }, label));
      }
      return shown.map(({ code, label, color }, index) =>
        h('span', { key: code, class: 'dict-tag', style: tagStyle(color) }, [
          h('span', { id: idOf(index), class: 'dict-select-value' }, label),
          cross(`${texts.value.remove} ${label}`, styles.remove, () => remove(code)),
        ]),
      );
    }

    function renderInput(own: Record<string, unknown>) {
      const described = [own['aria-describedby'], ...chosen.value.map((_, index) => idOf(index))];
      return h(
        'input',
        mergeProps(own, box.inputListeners, control.inputProps(), {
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
      const empty = !loading && rows.value.length === 0;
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
      // Only a busy listbox may be without options, so the note that nothing matches stands beside a hidden one.
      return h('div', { ref: popup, class: 'dict-select-list', popover: 'manual', style: styles.popup, onClick }, [
        h('ul', { ...aria, ref: list, hidden: empty, tabindex: -1, style: styles.list, onScroll }, [
          ...options,
          loading && h('li', { key: 'loading', role: 'presentation', style: styles.loading }, texts.value.loading),
        ]),
        h('div', { role: 'status', style: empty ? styles.empty : undefined }, empty ? texts.value.empty : undefined),
      ]);
    }

    return () => {
      const { class: className, style, ...own } = attrs;
      const boxStyle = [styles.root(box.focused.value, props.disabled), style];
      return h('div', { ref: root, class: ['dict-select', className], style: boxStyle, onMousedown }, [
        // The input comes first, or a <label> around the select would press a tag's remove button.
        h('div', { style: styles.field }, [renderInput(own), ...renderChosen()]),
        chosen.value.length > 0 && cross(texts.value.clear, styles.clear, clear),
        h('span', { style: styles.arrow }),
        open.value && renderList(),
        control.renderFields(),
      ]);
    };
  },
  // The inferred type would be written out with type arguments that Vue 3.4 lacks.
}) as unknown as DefineComponent<PublicProps, { focus(): void; blur(): void }>;
