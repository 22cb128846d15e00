import { areaList } from '@vant/area-data';
import type { Item } from 'graphql-codebook';
import countries from 'i18n-iso-countries';
import { pinyinOf } from './pinyinOf.js';

const gender: Item[] = [
  { code: 0, label: 'Female', labels: { zh: '女' }, color: '#be185d' },
  { code: 1, label: 'Male', labels: { zh: '男' }, color: '#0369a1' },
];

const country = Object.entries(countries.getNames('en', { select: 'alias' }))
  .map(([code, label]): Item => ({ code, label, labels: { zh: countries.getName(code, 'zh') ?? label } }))
  .sort((a, b) => a.label.localeCompare(b.label, 'en'));

// A region's code is two digits each for province, city and county.
const level = (names: Record<string, string>, parentDigits?: number) =>
  Object.entries(names).map(
    ([code, label]): Item => ({
      code,
      label,
      keywords: pinyinOf(label),
      parent: parentDigits && code.slice(0, parentDigits).padEnd(6, '0'),
    }),
  );

const region = [...level(areaList.province_list), ...level(areaList.city_list, 2), ...level(areaList.county_list, 4)];

/** The dictionaries that live in code. */
export const dictionaries = { gender, country, region };
