/** The frameworks' dictionary tables with the column types that they have on each database. */
export function frameworkTables(kind) {
  const bit = { mysql: "bit(1) not null default b'0'", postgres: 'int2 not null default 0', sqlite: 'integer' }[kind];
  const tiny = kind === 'mysql' ? 'tinyint' : 'smallint';
  const utf8mb3 = kind === 'mysql' ? 'default charset = utf8mb3' : '';
  return {
    ruoyi: [
      `create table sys_dict_type (dict_id bigint primary key, dict_name varchar(100), dict_type varchar(100) unique,
        status char(1))`,
      `create table sys_dict_data (dict_code bigint primary key, dict_sort int, dict_label varchar(100),
        dict_value varchar(100), dict_type varchar(100), css_class varchar(100), list_class varchar(100),
        is_default char(1), status char(1))`,
    ],
    'ruoyi-vue-pro': [
      `create table system_dict_type (id bigint primary key, name varchar(100), type varchar(100), status ${tiny},
        deleted ${bit})`,
      `create table system_dict_data (id bigint primary key, sort int, label varchar(100), value varchar(100),
        dict_type varchar(100), status ${tiny}, color_type varchar(100), css_class varchar(100), deleted ${bit})`,
    ],
    'ruoyi-vue-plus': [
      `create table sys_dict_type (dict_id bigint primary key, tenant_id varchar(20), dict_name varchar(100),
        dict_type varchar(100))`,
      `create table sys_dict_data (dict_code bigint primary key, tenant_id varchar(20), dict_sort int,
        dict_label varchar(100), dict_value varchar(100), dict_type varchar(100), css_class varchar(100),
        list_class varchar(100), is_default char(1))`,
    ],
    jeecg: [
      `create table sys_dict (id varchar(32) primary key, dict_name varchar(100), dict_code varchar(100), del_flag int,
        tenant_id int) ${utf8mb3}`,
      `create table sys_dict_item (id varchar(32) primary key, dict_id varchar(32), item_text varchar(100),
        item_value varchar(100), item_color varchar(10), sort_order int, status int) ${utf8mb3}`,
    ],
    blade: [
      `create table blade_dict (id bigint primary key, parent_id bigint, code varchar(255), dict_key int,
        dict_value varchar(255), sort int, is_deleted int)`,
    ],
  };
}
