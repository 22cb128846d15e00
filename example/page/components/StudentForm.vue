<script setup lang="ts">
import { DictSelect } from 'graphql-codebook/vue';
import { onMounted, reactive, ref, useTemplateRef } from 'vue';
import { type StudentChanges, type StudentFragment, UpdateStudentDocument } from '../generated/operations.js';
import { request } from '../request.js';
import { role } from '../session.js';
import { t } from '../texts.js';
import FaultText from './FaultText.vue';

const props = defineProps<{ student: StudentFragment }>();
const emit = defineEmits<{ saved: []; close: [] }>();

const { id, name, gender, status, hobbies, country, teacherId, phone, note, regionItem } = props.student;
const path = regionItem?.path.map(({ code }) => code) ?? [];
const province = ref<string | null>(path[0] ?? null);
const city = ref<string | null>(path[1] ?? null);
const offersAll = ref(false);
const before = { name, gender, status, hobbies, country, region: path[2] ?? null, teacherId, phone, note: note ?? '' };
const hasMaskedNote = before.note.includes('**');
const form = reactive({ ...before });
const error = ref<string>();
const dialog = useTemplateRef('dialog');
onMounted(() => dialog.value?.showModal());

// Only what changed is sent, so that someone else's edit of another field stays.
async function save() {
  const changes: StudentChanges = Object.fromEntries(
    Object.entries(form)
      .filter(([field, value]) => value !== before[field as keyof typeof before])
      .map(([field, value]) => [field, value === '' ? null : value]),
  );
  // The server checks that the county lies in the city, so it needs both if either has changed.
  if ('region' in changes || city.value !== (path[1] ?? null))
    Object.assign(changes, { city: city.value, region: form.region });
  // The server would refuse the masked numbers in the note, so it gets only the words that follow them.
  if (hasMaskedNote && changes.note?.startsWith(before.note)) {
    changes.addToNote = changes.note.slice(before.note.length).trim();
    changes.note = undefined;
  }
  ({ error: error.value } = await request(UpdateStudentDocument, { id, changes }));
  if (error.value?.includes('StudentChanges.city')) error.value = t.value.outsideCity;
  if (error.value) return;
  emit('saved');
  dialog.value?.close();
}
</script>

<template>
  <dialog ref="dialog" aria-labelledby="form-title" @close="emit('close')">
    <form class="student-form" @submit.prevent="save">
      <h2 id="form-title" class="wide">{{ t.editStudent }}</h2>
      <div class="field">
        <label for="form-name">{{ t.name }}</label>
        <input id="form-name" v-model="form.name" type="text" required maxlength="100" />
      </div>
      <div class="field">
        <label for="form-gender">{{ t.gender }}</label>
        <DictSelect id="form-gender" v-model="form.gender" type="gender" />
      </div>
      <div class="field">
        <label for="form-status">{{ t.status }}</label>
        <DictSelect id="form-status" v-model="form.status" type="status" />
      </div>
      <div class="field">
        <label for="form-teacher">{{ t.teacher }}</label>
        <DictSelect id="form-teacher" v-model="form.teacherId" type="teacher" remote :disabled="role === 'teacher'" />
      </div>
      <div class="field">
        <label for="form-country">{{ t.country }}</label>
        <DictSelect id="form-country" v-model="form.country" type="country" by-label />
      </div>
      <div class="field">
        <label for="form-hobbies">{{ t.hobby }}</label>
        <DictSelect id="form-hobbies" v-model="form.hobbies" type="hobby" multiple separator="," />
      </div>
      <div class="region wide">
        <div class="field">
          <label for="form-province">{{ t.province }}</label>
          <DictSelect id="form-province" v-model="province" type="region" remote roots-only />
        </div>
        <div class="field">
          <label for="form-city">{{ t.city }}</label>
          <DictSelect id="form-city" v-model="city" type="region" :parent="province" :disabled="!province" remote />
        </div>
        <div class="field">
          <label for="form-county">{{ t.county }}</label>
          <DictSelect
            id="form-county"
            v-model="form.region"
            type="region"
            :parent="offersAll ? undefined : city"
            :disabled="!city"
            remote
          />
        </div>
        <label class="choice"><input v-model="offersAll" type="checkbox" />{{ t.offerAll }}</label>
      </div>
      <div class="field wide">
        <label for="form-phone">{{ t.phone }}</label>
        <input
          id="form-phone"
          v-model.trim="form.phone"
          type="tel"
          :pattern="form.phone === before.phone ? undefined : '\\+?\\d{7,15}'"
          :title="t.phoneHint"
        />
        <small>{{ t.phoneHint }}</small>
      </div>
      <div class="field wide">
        <label for="form-note">{{ t.note }}</label>
        <textarea id="form-note" v-model="form.note" rows="3" aria-describedby="note-hint"></textarea>
        <small id="note-hint">{{ hasMaskedNote ? t.maskedNoteHint : t.noteHint }}</small>
      </div>
      <p v-if="error" class="error wide" role="alert"><FaultText :message="error" /></p>
      <div class="actions wide">
        <button type="button" @click="dialog?.close()">{{ t.cancel }}</button>
        <button type="submit" class="primary">{{ t.save }}</button>
      </div>
    </form>
  </dialog>
</template>
