<script setup lang="ts">
import { computed, onMounted, ref, shallowRef, useTemplateRef } from 'vue';
import { t } from '../texts.js';
import { saveFile, transfer } from '../transfer.js';
import FaultText from './FaultText.vue';

interface Report {
  added: number;
  updated: number;
  unchanged: number;
  /** A fault in the file has its `row`. One that the mutation found has the student's `id`. */
  errors: { row?: number; id: number; column: string; message: string }[];
}

const { file } = defineProps<{ file: File }>();
const emit = defineEmits<{ saved: []; close: [] }>();

const dialog = useTemplateRef('dialog');
const step = ref<'checking' | 'saving'>();
const uploaded = ref(0);
const report = shallowRef<Report>();
const saved = ref(false);
const error = ref<string>();
const downloading = ref(false);
const shown = ref(100);
const toSave = computed(() => (report.value && !saved.value ? report.value.added + report.value.updated : 0));
const names = computed(() => (saved.value ? t.value.done : t.value.planned));

async function send(next: 'checking' | 'saving') {
  step.value = next;
  uploaded.value = 0;
  error.value = undefined;
  try {
    const url = next === 'checking' ? '/students/import?preview' : '/students/import';
    const answer = await transfer(url, file, (share) => (uploaded.value = share));
    report.value = JSON.parse(await answer.text());
    saved.value = next === 'saving';
    if (saved.value) emit('saved');
  } catch (failure) {
    error.value = (failure as Error).message;
  }
  step.value = undefined;
}

async function downloadRejected() {
  downloading.value = true;
  error.value = undefined;
  await transfer('/students/rejected', file).then(saveFile, (failure) => (error.value = failure.message));
  downloading.value = false;
}

onMounted(() => {
  dialog.value?.showModal();
  send('checking');
});
</script>

<template>
  <dialog ref="dialog" aria-labelledby="import-title" @cancel="step === 'saving' && $event.preventDefault()" @close="emit('close')">
    <div class="import">
      <div>
        <h2 id="import-title">{{ t.importStudents }}</h2>
        <small>{{ file.name }}</small>
      </div>
      <div role="status">
        <p v-if="step" class="notice">
          {{ uploaded < 1 ? t.uploading : t[step] }}
          <progress v-if="uploaded < 1" :value="uploaded" :aria-label="t.uploading"></progress>
          <progress v-else :aria-label="t[step]"></progress>
        </p>
        <p v-else-if="report" class="notice">{{ saved ? t.savedHint : t.previewHint }}</p>
        <dl v-if="report" class="counts">
          <div v-for="count in ['added', 'updated', 'unchanged'] as const" :key="count">
            <dt>{{ names[count] }}</dt>
            <dd>{{ report[count] }}</dd>
          </div>
          <div :class="{ bad: report.errors.length }">
            <dt>{{ names.faults }}</dt>
            <dd>{{ report.errors.length }}</dd>
          </div>
        </dl>
      </div>
      <template v-if="report?.errors.length">
        <small>{{ t.faultsHint }}</small>
        <div v-if="report.errors.some(({ row }) => row)" class="rejected">
          <button type="button" :disabled="downloading" @click="downloadRejected">{{ t.downloadRejected }}</button>
          <small v-if="report.errors.some(({ row }) => !row)">{{ t.rejectedHint }}</small>
        </div>
        <ul class="faults" tabindex="0" :aria-label="names.faults">
          <li v-for="({ row, id, column, message }, index) in report.errors.slice(0, shown)" :key="index">
            <div><b>{{ row ? t.row(row) : t.studentNo(id) }}</b><small>{{ column }}</small></div>
            <FaultText :message="message" />
          </li>
        </ul>
        <button v-if="report.errors.length > shown" type="button" class="quiet" @click="shown += 500">
          {{ t.showMore(report.errors.length - shown) }}
        </button>
      </template>
      <p v-if="error" class="notice error" role="alert"><FaultText :message="error" /></p>
      <div class="actions">
        <button type="button" :disabled="step === 'saving'" @click="dialog?.close()">{{ toSave ? t.cancel : t.close }}</button>
        <button v-if="toSave" type="button" class="primary" :disabled="!!step" @click="send('saving')">
          {{ t.saveRows(toSave) }}
        </button>
      </div>
    </div>
  </dialog>
</template>
