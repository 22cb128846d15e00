import type { Layout } from './mapping.js';

const ruoyiItems = {
  table: 'sys_dict_data',
  id: 'dict_code',
  type: 'dict_type',
  code: 'dict_value',
  label: 'dict_label',
  sort: 'dict_sort',
  isDefault: { column: 'is_default', value: 'Y' },
  color: 'list_class',
  attrs: { cssClass: 'css_class' },
};

/**
 * The named layouts, as mappings to start your own from.
 *
 * @example
 * ```ts
 * import { type Layout, layouts } from 'graphql-codebook/sql';
 *
 * const layout: Layout = { ...layouts.ruoyi, items: { ...layouts.ruoyi.items, labels: { en: 'dict_label_en' } } };
 * ```
 */
export const layouts = {
  ruoyi: {
    types: { table: 'sys_dict_type', type: 'dict_type', name: 'dict_name', enabled: { column: 'status', value: '0' } },
    items: { ...ruoyiItems, enabled: { column: 'status', value: '0' } },
  },
  'ruoyi-vue-pro': {
    types: {
      table: 'system_dict_type',
      type: 'type',
      name: 'name',
      enabled: { column: 'status', value: 0 },
      except: { deleted: 1 },
    },
    items: {
      table: 'system_dict_data',
      id: 'id',
      type: 'dict_type',
      code: 'value',
      label: 'label',
      sort: 'sort',
      enabled: { column: 'status', value: 0 },
      color: 'color_type',
      attrs: { cssClass: 'css_class' },
      except: { deleted: 1 },
    },
  },
  'ruoyi-vue-plus': {
    types: {
      table: 'sys_dict_type',
      type: 'dict_type',
      name: 'dict_name',
      tenant: { column: 'tenant_id', default: '000000' },
    },
    items: { ...ruoyiItems, tenant: { column: 'tenant_id', default: '000000' } },
  },
  jeecg: {
    types: {
      table: 'sys_dict',
      id: 'id',
      type: 'dict_code',
      name: 'dict_name',
      tenant: { column: 'tenant_id', common: 0 },
      except: { del_flag: 1 },
    },
    items: {
      table: 'sys_dict_item',
      id: 'id',
      type: 'dict_id',
      code: 'item_value',
      label: 'item_text',
      sort: 'sort_order',
      enabled: { column: 'status', value: 1 },
      color: 'item_color',
    },
  },
  blade: {
    types: {
      table: 'blade_dict',
      type: 'code',
      name: 'dict_value',
      where: { parent_id: 0, dict_key: -1, is_deleted: [0, null] },
    },
    items: {
      table: 'blade_dict',
      id: 'id',
      type: 'code',
      code: 'dict_key',
      label: 'dict_value',
      sort: 'sort',
      parentId: 'parent_id',
      where: { is_deleted: [0, null] },
      except: { parent_id: 0, dict_key: -1 },
    },
  },
} satisfies Record<string, Layout>;
