<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue';

defineProps<{ label: string; options: Record<Value, string> }>();
const model = defineModel<Value>({ required: true });
const name = useId();
</script>

<template>
  <div class="segmented" role="radiogroup" :aria-label="label">
    <label v-for="(text, value) in options" :key="value">
      <input v-model="model" type="radio" :name="name" :value="value" />{{ text }}
    </label>
  </div>
</template>
