<script setup lang="ts">
import { DictSelect } from 'graphql-codebook/vue';
import { ref, watch } from 'vue';
import type { StudentFilter } from '../generated/operations.js';
import { role } from '../session.js';
import { t } from '../texts.js';

/** The disabled statuses. A select does not offer them, but students still have them. */
defineProps<{ retired: { code: string; label: string }[] }>();
const emit = defineEmits<{ change: [filter: StudentFilter] }>();

const gender = ref<number | null>(null);
const status = ref<string[]>([]);
const teacherId = ref<string | null>(null);
const province = ref<string | null>(null);
const city = ref<string | null>(null);
const county = ref<string | null>(null);
const phone = ref('');

watch(province, () => (city.value = null));
watch(city, () => (county.value = null));
watch(role, () => (phone.value = ''));
watch([gender, status, teacherId, province, city, county, phone], () =>
  emit('change', {
    gender: gender.value,
    status: status.value,
    teacherId: teacherId.value,
    region: county.value ?? city.value ?? province.value,
    phone: phone.value || null,
  }),
);
</script>

<template>
  <div class="filters">
    <div class="field">
      <label for="gender">{{ t.gender }}</label>
      <DictSelect id="gender" v-model="gender" type="gender" numeric all />
    </div>
    <div class="field wide">
      <div class="label-row">
        <label for="status">{{ t.status }}</label>
        <button
          v-for="{ code, label } in retired"
          :key="code"
          type="button"
          class="quiet"
          :disabled="status.includes(code)"
          @click="status = [...status, code]"
        >
          {{ t.retired(label) }}
        </button>
      </div>
      <DictSelect id="status" v-model="status" type="status" multiple all />
    </div>
    <div class="field">
      <label for="teacher">{{ t.teacher }}</label>
      <DictSelect id="teacher" v-model="teacherId" type="teacher" remote all />
    </div>
    <div class="field">
      <label for="province">{{ t.province }}</label>
      <DictSelect id="province" v-model="province" type="region" remote roots-only all />
    </div>
    <div class="field">
      <label for="city">{{ t.city }}</label>
      <DictSelect id="city" v-model="city" type="region" :parent="province" :disabled="!province" remote all />
    </div>
    <div class="field">
      <label for="county">{{ t.county }}</label>
      <DictSelect id="county" v-model="county" type="region" :parent="city" :disabled="!city" remote all />
    </div>
    <div class="field">
      <label for="phone">{{ t.phone }}</label>
      <input
        id="phone"
        v-model.trim="phone"
        type="tel"
        :disabled="role !== 'staff'"
        :placeholder="role === 'staff' ? t.wholeNumber : t.staffOnly"
      />
    </div>
  </div>
</template>
