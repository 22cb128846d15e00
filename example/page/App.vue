<script setup lang="ts">
import { useDict, useDictClient } from 'graphql-codebook/vue';
import { computed, ref, shallowRef, watch, watchEffect } from 'vue';
import FaultText from './components/FaultText.vue';
import PageHeader from './components/PageHeader.vue';
import StudentActions from './components/StudentActions.vue';
import StudentFilters from './components/StudentFilters.vue';
import StudentForm from './components/StudentForm.vue';
import StudentTable from './components/StudentTable.vue';
import { type StudentFilter, type StudentFragment, StudentsDocument } from './generated/operations.js';
import { OFFLINE } from './request.js';
import { role } from './session.js';
import { t } from './texts.js';
import { useQuery } from './useQuery.js';

const limit = 10;
const filter = shallowRef<StudentFilter>({});
const offset = ref(0);
const editing = shallowRef<StudentFragment>();

const { data, error, loading, reload } = useQuery(StudentsDocument, () => ({
  filter: filter.value,
  limit,
  offset: offset.value,
}));

const retired = computed(() => data.value?.statuses?.filter(({ enabled }) => !enabled) ?? []);

// The client watches the editable dictionaries. The table's labels come with its rows, so an edit means fetching those.
for (const dictionary of Object.values(useDict('status', 'hobby', 'subject'))) {
  watch(
    () => dictionary.items,
    (_, before) => before.length > 0 && reload(),
  );
}

const client = useDictClient();
function retry() {
  reload();
  client.refresh();
}
watchEffect((onCleanup) => {
  if (error.value !== OFFLINE || loading.value) return;
  const timer = setTimeout(retry, 5000);
  onCleanup(() => clearTimeout(timer));
});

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
    <section class="card" :aria-busy="loading">
      <div class="card-head">
        <h2>{{ t.students }}</h2>
        <small>{{ t.sees[role] }}</small>
        <StudentActions :filter="filter" @imported="reload" />
      </div>
      <StudentFilters :retired="retired" @change="applyFilter" />
      <p v-if="error" class="error banner" role="alert">
        <FaultText :message="error" />
        <button type="button" @click="retry">{{ t.retry }}</button>
      </p>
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
