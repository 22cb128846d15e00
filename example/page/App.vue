<script setup lang="ts">
import { ref, shallowRef, watch } from 'vue';
import DictionaryEditor from './components/DictionaryEditor.vue';
import PageHeader from './components/PageHeader.vue';
import StudentFilters from './components/StudentFilters.vue';
import StudentForm from './components/StudentForm.vue';
import StudentTable from './components/StudentTable.vue';
import { type StudentFilter, type StudentFragment, StudentsDocument } from './generated/operations.js';
import { t } from './texts.js';
import { useQuery } from './useQuery.js';

const limit = 10;
const filter = shallowRef<StudentFilter>({});
const offset = ref(0);
const editing = shallowRef<StudentFragment>();
const showEditor = ref(false);

const { data, error, loading, reload } = useQuery(StudentsDocument, () => ({
  filter: filter.value,
  limit,
  offset: offset.value,
}));

function applyFilter(next: StudentFilter) {
  filter.value = next;
  offset.value = 0;
}

// An edit can take the last student off the last page.
watch(data, (answer) => {
  if (answer?.students.rows.length === 0) offset.value = Math.max(0, offset.value - limit);
});
</script>

<template>
  <PageHeader />
  <main>
    <DictionaryEditor v-if="showEditor" @changed="reload" />
    <section class="card" :aria-busy="loading">
      <div class="card-head">
        <h2>{{ t.students }}</h2>
        <button type="button" :aria-expanded="showEditor" @click="showEditor = !showEditor">{{ t.dictionaries }}</button>
      </div>
      <StudentFilters @change="applyFilter" />
      <p v-if="error" class="error" role="alert">{{ error }}</p>
      <template v-if="data?.students.rows.length">
        <StudentTable :students="data.students.rows" @edit="editing = $event" />
        <nav class="pager">
          <span>{{ t.range(offset + 1, Math.min(offset + limit, data.students.total), data.students.total) }}</span>
          <button type="button" :disabled="offset === 0" @click="offset -= limit">{{ t.previous }}</button>
          <button type="button" :disabled="offset + limit >= data.students.total" @click="offset += limit">
            {{ t.next }}
          </button>
        </nav>
      </template>
      <p v-else-if="!error" class="empty">{{ loading ? t.loading : t.noStudents }}</p>
    </section>
  </main>
  <StudentForm v-if="editing" :student="editing" @saved="reload" @close="editing = undefined" />
</template>
