<script setup lang="ts">
import { locale, role } from '../session.js';
import { t } from '../texts.js';
import SegmentedChoice from './SegmentedChoice.vue';
</script>

<template>
  <header>
    <span class="logo" aria-hidden="true">典</span>
    <div class="title">
      <h1>{{ t.title }}</h1>
      <p>{{ t.tagline }}</p>
    </div>
    <div class="stand-in">
      <span>{{ t.standIn }}</span>
      <SegmentedChoice
        v-model="role"
        :label="t.role"
        :options="{ guest: t.guest, teacher: t.teacher, reception: t.reception, staff: t.staff }"
      />
    </div>
    <SegmentedChoice v-model="locale" :label="t.language" :options="{ en: 'English', zh: '中文' }" />
    <a href="/graphql">GraphiQL</a>
  </header>
</template>
