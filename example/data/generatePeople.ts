import { areaList } from '@vant/area-data';
import type { StudentRow, TeacherRow } from '../openDatabase.js';

type Name = [chinese: string, latin: string];

const names = (text: string) => text.split(' ').map((pair) => pair.split(':') as Name);

const FAMILY = names('王:Wang 李:Li 张:Zhang 刘:Liu 陈:Chen 杨:Yang 黄:Huang 赵:Zhao 周:Zhou 吴:Wu 林:Lin 何:He');
const TEACHERS = names('芳:Fang 伟:Wei 敏:Min 建国:Jianguo 静:Jing');
const GIVEN_BY_GENDER = [
  names('欣怡:Xinyi 诗涵:Shihan 雨桐:Yutong 可馨:Kexin 佳琪:Jiaqi 思彤:Sitong 若曦:Ruoxi 悦:Yue'),
  names('浩然:Haoran 子轩:Zixuan 宇航:Yuhang 俊杰:Junjie 明哲:Mingzhe 博文:Bowen 天佑:Tianyou 晨:Chen'),
];
const ABROAD = [
  { country: 'FR', given: ['Chloé', 'Louis'], family: ['Martin', 'Moreau', 'Lefèvre'] },
  { country: 'DE', given: ['Lena', 'Jonas'], family: ['Müller', 'Weber', 'Koch'] },
  { country: 'BR', given: ['Ana', 'João'], family: ['Silva', 'Costa', 'Souza'] },
  { country: 'KE', given: ['Amani', 'Baraka'], family: ['Otieno', 'Kamau', 'Mwangi'] },
  { country: 'JP', given: ['Yui', 'Haruto'], family: ['Sato', 'Tanaka', 'Ito'] },
];
const SUBJECTS = ['math', 'literature', 'physics', 'chemistry', 'history', 'geography', 'music'];
const STATUSES = [...Array<string>(8).fill('enrolled'), 'graduated', 'graduated', 'leave', 'withdrawn', 'auditing'];
const NOTES = [
  (id: number) => `Call the mother first: 1370000${2000 + id}.`,
  () => null,
  (id: number) => `家长电话 135 0000 ${3000 + id}，周五后联系。`,
  () => 'Fees paid, receipt 202409010042.',
  () => null,
  (id: number) => `Send reports to parent${id}@example.com.`,
  () => null,
];
const COUNTIES = Object.keys(areaList.county_list).filter((code) => /^(11|31|3[23]0[12]|440[13]|5101)/.test(code));

export type PlainStudent = Omit<StudentRow, 'phone' | 'phone_index'> & { phone: string };

/** Invents 60 teachers and 1,000 students, the same ones each time. */
export function generatePeople(): { teachers: Omit<TeacherRow, 'pinyin'>[]; students: PlainStudent[] } {
  let seed = 20_240_901;
  function below(limit: number): number {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % limit;
  }
  const pick = <T>(values: readonly T[]) => values[below(values.length)] as T;

  const teachers = TEACHERS.flatMap((given) => FAMILY.map((family) => ({ family, given }))).map(
    ({ family, given }, index) => ({
      id: index + 1,
      name: `${family[1]} ${given[1]}`,
      name_zh: family[0] + given[0],
      subject_id: pick(SUBJECTS),
    }),
  );

  function origin(gender: number, abroad: boolean) {
    if (abroad) {
      const { country, given, family } = pick(ABROAD);
      const name = `${given[gender]} ${pick(family)}`;
      return { name, latin: name, country, region: null };
    }
    const [family, given] = [pick(FAMILY), pick(GIVEN_BY_GENDER[gender] ?? [])];
    return { name: family[0] + given[0], latin: given[1], country: 'CN', region: pick(COUNTIES) };
  }

  const students = Array.from({ length: 1000 }, (_, index): PlainStudent => {
    const id = index + 1;
    const gender = below(2);
    const { latin, ...person } = origin(gender, id % 4 === 0);
    return {
      id,
      gender,
      ...person,
      status: pick(STATUSES),
      hobbies: [...new Set([1 + below(6), 1 + below(6)])].sort().join(','),
      teacher_id: pick(teachers).id,
      phone: `${pick(['138', '139', '150', '186'])}0000${1000 + ((id * 7919) % 9000)}`,
      email: `${latin
        .normalize('NFD')
        .replace(/[^a-z]/gi, '')
        .toLowerCase()}${id}@example.com`,
      note: NOTES[index % NOTES.length]?.(id) ?? null,
    };
  });

  return { teachers, students };
}
