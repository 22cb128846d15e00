'use client';

import { createElement, type HTMLAttributes, type ReactElement } from 'react';
import { createDict } from '../createDict.js';
import { type DictTagProps, tagListStyle, tagStyle, tagsOf } from '../tags.js';
import { useDict } from './useDict.js';

/**
 * A coloured label for each code in `value`, or for each `item` that came with a row.
 *
 * @example
 * ```tsx
 * import { DictTag } from 'graphql-codebook/react';
 *
 * <DictTag type="status" value={1} placeholder="Unknown" />;
 * <DictTag item={{ label: 'Enrolled', color: 'success' }} />;
 * ```
 */
export function DictTag(props: DictTagProps & Omit<HTMLAttributes<HTMLSpanElement>, 'children'>): ReactElement {
  const { type, value, separator, item, placeholder, className, style, ...attributes } = props;
  const types = item === undefined && type !== undefined ? [type] : [];
  const [dict = createDict([])] = Object.values(useDict(...types));
  return createElement(
    'span',
    {
      ...attributes,
      className: className ? `dict-tags ${className}` : 'dict-tags',
      style: { ...tagListStyle, ...style },
      'aria-busy': dict.loading || undefined,
    },
    tagsOf(dict, { value, separator, item, placeholder }).map(({ label, color }, key) =>
      createElement('span', { key, className: 'dict-tag', style: tagStyle(color) }, label),
    ),
  );
}
