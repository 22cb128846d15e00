<script setup lang="ts">
import { DictTag } from 'graphql-codebook/vue';
import { computed, reactive } from 'vue';
import type { NewDictItem, StoredItemFragment } from '../generated/operations.js';
import { locale } from '../session.js';
import { t } from '../texts.js';

/** With no item, this is the row that adds one. */
const { item } = defineProps<{ item?: StoredItemFragment }>();
const emit = defineEmits<{ save: [item: NewDictItem]; remove: [] }>();

const before = {
  code: item?.code ?? '',
  label: item?.label ?? '',
  zh: item?.labels.find((translation) => translation.locale === 'zh')?.label ?? '',
  color: item?.color ?? '',
  enabled: item?.enabled ?? true,
};
const form = reactive({ ...before });
const changed = computed(() => JSON.stringify(form) !== JSON.stringify(before));

function save() {
  const { zh, color, ...fields } = form;
  const others = item?.labels.filter((translation) => translation.locale !== 'zh') ?? [];
  emit('save', { ...fields, color: color || null, labels: zh ? [...others, { locale: 'zh', label: zh }] : others });
}
</script>

<template>
  <form class="item" :aria-label="item?.code ?? t.add" @submit.prevent="save">
    <input v-model.trim="form.code" type="text" :aria-label="t.code" :placeholder="t.code" :readonly="!!item" required />
    <input v-model.trim="form.label" type="text" :aria-label="t.english" :placeholder="t.english" required />
    <input v-model.trim="form.zh" type="text" :aria-label="t.chinese" :placeholder="t.chinese" />
    <input v-model.trim="form.color" type="text" :aria-label="t.color" :placeholder="t.color" list="colors" />
    <div class="preview">
      <input v-model="form.enabled" type="checkbox" :aria-label="t.enabled" />
      <DictTag :item="form.label ? { label: (locale === 'zh' && form.zh) || form.label, color: form.color } : null" />
    </div>
    <div class="actions">
      <button v-if="item" type="button" class="quiet" @click="emit('remove')">{{ t.remove }}</button>
      <button type="submit" :class="{ primary: changed }" :disabled="!changed">{{ item ? t.save : t.add }}</button>
    </div>
  </form>
</template>
