const words = {
  sqlite: { key: 'text', text: 'text', end: '' },
  postgres: { key: 'varchar(191)', text: 'text', end: '' },
  mysql: {
    key: 'varbinary(764)',
    text: 'mediumtext',
    end: 'engine = InnoDB row_format = dynamic default charset = utf8mb4',
  },
};

export const format1Items = [
  {
    code: '11',
    label: '北京',
    labels: { en: 'Beijing' },
    sort: 1,
    enabled: true,
    isDefault: true,
    parent: null,
    color: 'red',
    version: 'v1',
  },
  {
    code: '01',
    label: '𠮷',
    labels: {},
    sort: null,
    enabled: false,
    isDefault: false,
    parent: '11',
    color: null,
    version: 'v2',
  },
];

/** The store's tables as format 1 made them, with one dictionary. */
export async function createFormat1({ run, insert }, kind) {
  const { key, text, end } = words[kind];
  await run(
    `create table codebook_migration (format integer primary key) ${end}`,
    `create table codebook_type (type ${key} not null, tenant ${key} not null, name ${text},
      version varchar(36) not null, constraint codebook_type_pk primary key (type, tenant)) ${end}`,
    `create table codebook_item (type ${key} not null, tenant ${key} not null, code ${key} not null,
      label ${text} not null, labels ${text} not null, sort integer, enabled smallint not null,
      is_default smallint not null, parent ${key}, color ${text}, position integer not null,
      version varchar(36) not null, constraint codebook_item_pk primary key (type, tenant, code)) ${end}`,
    'insert into codebook_migration values (1)',
  );
  await insert('codebook_type', ['type', 'tenant', 'name', 'version'], [['area', '', '地区', 'v0']]);
  await insert(
    'codebook_item',
    'type tenant code label labels sort enabled is_default parent color position version'.split(' '),
    format1Items.map(({ code, label, labels, sort, enabled, isDefault, parent, color, version }, index) => [
      'area',
      '',
      code,
      label,
      JSON.stringify(labels),
      sort,
      +enabled,
      +isDefault,
      parent,
      color,
      index + 1,
      version,
    ]),
  );
}
