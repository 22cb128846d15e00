<script setup lang="ts">
import { inChinese } from '../inChinese.js';
import { locale } from '../session.js';

defineProps<{ message: string }>();
</script>

<template>
  <span>{{ locale === 'zh' ? inChinese(message) : message }}</span>
</template>
