import { parentCell, parentOfCell } from '../../src/addons/editor/cells.js';
import { tagStyle } from '../../src/client/tags.js';
import type { ItemForm } from '../state/ItemForm.js';
import type { ItemTree } from '../state/ItemTree.js';
import { type Texts, useTexts } from '../texts/useTexts.js';
import { Checkbox, Field } from './Field.js';
import { PairList } from './PairList.js';
import { ParentPicker } from './ParentPicker.js';
import { Tag } from './TreeCell.js';

const THEME_COLORS = ['primary', 'success', 'warning', 'danger', 'info'];
const LANGUAGE_TAG = String.raw`\s*[A-Za-z]{2,3}([\-_][A-Za-z\d]{1,8})*\s*`;

/** A tag falls back to grey for text that is no colour at all, and a browser drops a name that it does not know. */
function isColor(color: string): boolean {
  const { background } = tagStyle(color);
  return color === 'default' || (background !== tagStyle().background && CSS.supports('background', background));
}

interface Props {
  form: ItemForm;
  tree: ItemTree;
  /** Those that the dictionary has translations in. */
  locales: string[];
  isNew: boolean;
  readOnly: boolean;
  onChange(form: ItemForm): void;
}

export function ItemFields({ form, tree, locales, isNew, readOnly, onChange }: Props) {
  const t = useTexts();
  const { label, color = '', parent = '' } = form.fields;
  const saved = isNew ? undefined : tree.items.get(form.code);
  const otherDefault = [...tree.items.values()].find(
    (item) => item.isDefault && item !== saved && item.parent === parentOfCell(parent),
  );
  type Name = keyof Texts['fields'];
  const set = (name: Name, cell: string) => onChange({ ...form, fields: { ...form.fields, [name]: cell } });
  const text = (name: Name) => ({
    label: t.fields[name],
    value: form.fields[name],
    readOnly,
    onText: (cell: string) => set(name, cell),
  });
  const flag = (name: Name) => ({
    label: t.fields[name],
    checked: form.fields[name] === 'true',
    onToggle: (on: boolean) => set(name, String(on)),
  });

  return (
    <>
      {isNew && (
        <Field
          data-first
          required
          name="code"
          label={t.code}
          hint={t.codeHint}
          value={form.code}
          onText={(code) => onChange({ ...form, code })}
        />
      )}
      <Field data-first required {...text('label')} />
      <PairList
        texts={t.labels}
        example="zh-CN"
        hint={t.labelsHint}
        // The store takes any name, so one that a program gave it does not stop an edit.
        patternOf={(locale) => (locales.includes(locale) ? undefined : LANGUAGE_TAG)}
        allowsBlank
        pairs={form.labels}
        readOnly={readOnly}
        onChange={(labels) => onChange({ ...form, labels })}
      />
      <ParentPicker
        tree={tree}
        item={saved}
        parent={parentOfCell(parent)}
        readOnly={readOnly}
        onChoose={(code) => set('parent', parentCell(code))}
      />
      <div class="side-by-side">
        <Field pattern="-?\d+" title={t.sortHint} hint={t.sortHint} {...text('sort')} />
        <fieldset class="flags" disabled={readOnly}>
          <Checkbox {...flag('enabled')} />
          <Checkbox {...flag('isDefault')} />
        </fieldset>
      </div>
      <Caution text={form.fields.isDefault === 'true' && otherDefault && t.otherDefault(otherDefault.label)} />
      <div class="side-by-side">
        <Field list="theme-colors" placeholder="#2563eb" {...text('color')} />
        <div class="color">
          <datalist id="theme-colors">
            {THEME_COLORS.map((name) => (
              <option key={name} value={name} />
            ))}
          </datalist>
          <input
            type="color"
            aria-label={t.pickColor}
            disabled={readOnly}
            value={/^#[\da-f]{6}$/i.test(color) ? color : '#ffffff'}
            onInput={(event) => set('color', event.currentTarget.value)}
          />
          <figure aria-label={t.preview}>
            <Tag label={label || t.preview} color={color} />
          </figure>
        </div>
      </div>
      <Caution text={color && !isColor(color) && t.unknownColor(color, THEME_COLORS)} />
      <Field hint={t.keywordsHint} {...text('keywords')} />
      <PairList
        texts={t.attrs}
        hint={t.attrsHint}
        pairs={form.attrs}
        readOnly={readOnly}
        onChange={(attrs) => onChange({ ...form, attrs })}
      />
    </>
  );
}

const scrollTo = (note: HTMLElement | null) => note?.scrollIntoView({ block: 'nearest' });

function Caution({ text }: { text: string | false | undefined }) {
  return text ? (
    <p class="note warn" role="status" ref={scrollTo}>
      {text}
    </p>
  ) : null;
}
