<script setup lang="ts">
import { DictTag } from 'graphql-codebook/vue';
import type { StudentFragment } from '../generated/operations.js';
import { t } from '../texts.js';
import StudentPhone from './StudentPhone.vue';

defineProps<{ students: StudentFragment[] }>();
defineEmits<{ edit: [student: StudentFragment] }>();

// Beijing is both a province and a city; once is enough.
const regionPath = ({ regionItem }: StudentFragment) =>
  [...new Set(regionItem?.path.map(({ label }) => label))].join(' / ');
</script>

<template>
  <div class="scrolls">
    <table class="students">
      <thead>
        <tr>
          <th>{{ t.name }}</th>
          <th>{{ t.gender }}</th>
          <th>{{ t.status }}</th>
          <th>{{ t.hobby }}</th>
          <th>{{ t.teacher }}</th>
          <th>{{ t.home }}</th>
          <th>{{ t.contact }}</th>
          <th>{{ t.note }}</th>
          <td></td>
        </tr>
      </thead>
      <!-- Each label came with its row, so the table waits for no dictionary. -->
      <tbody>
        <tr v-for="student in students" :key="student.id">
          <th scope="row" :data-number="t.studentNo(student.id)">{{ student.name }}</th>
          <td><DictTag :item="student.genderItem" /></td>
          <td><DictTag :item="student.statusItem ?? { label: student.status }" /></td>
          <td class="hobbies"><DictTag :item="student.hobbiesItem" /></td>
          <td>{{ student.teacherName }}<small>{{ student.subjectName }}</small></td>
          <td>{{ student.countryLabel }}<small>{{ regionPath(student) }}</small></td>
          <td class="contact"><StudentPhone :student="student" /><small>{{ student.email }}</small></td>
          <td class="note"><span :title="student.note ?? undefined">{{ student.note }}</span></td>
          <td class="actions">
            <button type="button" class="quiet" @click="$emit('edit', student)">{{ t.edit }}</button>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>
