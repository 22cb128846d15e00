<script setup lang="ts">
import { ref } from 'vue';
import { role } from '../session.js';
import { t } from '../texts.js';
import DictionaryItems from './DictionaryItems.vue';
import SegmentedChoice from './SegmentedChoice.vue';

defineEmits<{ changed: [] }>();
const type = ref<'status' | 'hobby' | 'subject'>('status');
</script>

<template>
  <section class="card editor">
    <div class="card-head">
      <h2>{{ t.dictionaries }}</h2>
      <small>{{ t.editorHint }}</small>
      <SegmentedChoice
        v-model="type"
        :label="t.dictionaries"
        :options="{ status: t.status, hobby: t.hobby, subject: t.subject }"
      />
    </div>
    <DictionaryItems v-if="role === 'staff'" :key="type" :type="type" @changed="$emit('changed')" />
    <p v-else class="empty">{{ t.editorLocked }}</p>
  </section>
</template>
