const en = {
  students: 'Students',
  template: 'Students template',
  rejected: 'Students to correct',
  home: 'Home',
  regionCode: 'Region (code)',
  /** By field of `StudentInput`. An export has the same headers, so that it can be imported. */
  headers: {
    id: 'Student no.',
    name: 'Name',
    gender: 'Gender',
    status: 'Status',
    hobbies: 'Hobbies',
    teacherId: 'Teacher',
    country: 'Country',
    region: 'Region',
    phone: 'Phone',
    email: 'Email',
    note: 'Note',
  },
};

const zh: typeof en = {
  students: '学生名单',
  template: '学生导入模板',
  rejected: '待修改的学生',
  home: '生源地',
  regionCode: '区县（编码）',
  headers: {
    id: '学号',
    name: '姓名',
    gender: '性别',
    status: '状态',
    hobbies: '爱好',
    teacherId: '教师',
    country: '国家/地区',
    region: '区县',
    phone: '手机号',
    email: '邮箱',
    note: '备注',
  },
};

export const sheetTexts = { en, zh };
