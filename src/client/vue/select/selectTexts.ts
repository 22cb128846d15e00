const english = {
  all: 'All',
  loading: 'Loading…',
  empty: 'No matches',
  failed: 'Could not load. Try again',
  more: 'Show more',
  clear: 'Clear',
  remove: 'Remove',
  required: 'Choose an item from the list.',
};

export type SelectTexts = typeof english;

const chinese: SelectTexts = {
  all: '全部',
  loading: '加载中…',
  empty: '无匹配项',
  failed: '加载失败，点击重试',
  more: '显示更多',
  clear: '清除',
  remove: '移除',
  required: '请从列表中选择一项。',
};

export function selectTexts(locale = ''): SelectTexts {
  return /^zh(?![a-z])/i.test(locale) ? chinese : english;
}
