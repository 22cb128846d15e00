<script setup lang="ts">
import { ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { StudentFilter } from '../generated/operations.js';
import { locale, role } from '../session.js';
import { t } from '../texts.js';
import { saveFile, transfer } from '../transfer.js';
import FaultText from './FaultText.vue';
import StudentImport from './StudentImport.vue';

const props = defineProps<{ filter: StudentFilter }>();
defineEmits<{ imported: [] }>();

const busy = ref(false);
const outcome = shallowRef<{ notice?: string; error?: string }>({});
const file = shallowRef<File>();
const picker = useTemplateRef('picker');
watch([role, locale, () => props.filter], () => (outcome.value = {}));

async function download(url: string, body?: string) {
  busy.value = true;
  outcome.value = {};
  try {
    const sheet = await transfer(url, body);
    saveFile(sheet);
    outcome.value = { notice: t.value.downloaded(sheet.name) };
  } catch (error) {
    outcome.value = { error: (error as Error).message };
  }
  busy.value = false;
}

const exportAs = (format: string) => download(`/students/export?format=${format}`, JSON.stringify(props.filter));
const askForStaff = () => (outcome.value = { notice: t.value.needsStaff });

function pick({ target }: Event) {
  const input = target as HTMLInputElement;
  file.value = input.files?.[0];
  // Otherwise choosing the same file again, once it is corrected, would be no change.
  input.value = '';
}
</script>

<template>
  <div class="toolbar">
    <div class="joined">
      <button type="button" :disabled="busy" @click="exportAs('xlsx')">{{ t.export }}</button>
      <button type="button" :disabled="busy" :aria-label="t.exportCsv" @click="exportAs('csv')">CSV</button>
    </div>
    <button type="button" :disabled="busy" @click="download('/students/template')">{{ t.template }}</button>
    <button type="button" @click="role === 'staff' ? picker?.click() : askForStaff()">{{ t.import }}</button>
    <input ref="picker" type="file" accept=".xlsx,.csv" hidden @change="pick" />
    <a v-if="role === 'staff'" class="button" :href="`/dictionaries?role=staff&locale=${locale}#type=status`" target="_blank" rel="noopener">
      {{ t.dictionaries }} <span aria-hidden="true">↗</span>
    </a>
    <button v-else type="button" @click="askForStaff">{{ t.dictionaries }}</button>
  </div>
  <p v-if="busy" class="notice" role="status">{{ t.preparing }}<progress :aria-label="t.preparing"></progress></p>
  <p v-else-if="outcome.error" class="notice error" role="alert"><FaultText :message="outcome.error" /></p>
  <p v-else-if="outcome.notice" class="notice" role="status">{{ outcome.notice }}</p>
  <StudentImport v-if="file" :file="file" @saved="$emit('imported')" @close="file = undefined" />
</template>
