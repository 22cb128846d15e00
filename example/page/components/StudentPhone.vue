<script setup lang="ts">
import { ref, watch } from 'vue';
import { RevealPhoneDocument, type StudentFragment } from '../generated/operations.js';
import { request } from '../request.js';
import { t } from '../texts.js';
import FaultText from './FaultText.vue';

const props = defineProps<{ student: StudentFragment }>();

const outcome = ref<{ phone?: string; fault?: string }>({});
// New rows come with another role or after an edit, and what was revealed is then forgotten.
watch(
  () => props.student,
  () => (outcome.value = {}),
);

async function toggle() {
  const { student } = props;
  const wasShown = outcome.value.phone;
  outcome.value = {};
  if (wasShown) return;
  const { data, error } = await request(RevealPhoneDocument, { id: student.id });
  if (student !== props.student) return;
  const phone = data?.student?.phoneOnDemand;
  // Asking without the permission is no error: it gives the mask.
  outcome.value = phone && !phone.includes('*') ? { phone } : { fault: error ?? t.value.needsReception };
}
</script>

<template>
  <span class="phone" aria-live="polite">{{ outcome.phone ?? student.phone }}</span>
  <button
    v-if="student.phone?.includes('*')"
    type="button"
    class="quiet eye"
    :aria-label="t.showPhone(student.name)"
    :aria-pressed="!!outcome.phone"
    @click="toggle"
  >
    <svg viewBox="0 0 24 24" aria-hidden="true">
      <path d="M2 12q10-14 20 0q-10 14-20 0z" />
      <circle cx="12" cy="12" r="3" />
      <path v-if="outcome.phone" d="M4 20 20 4" />
    </svg>
  </button>
  <small v-if="outcome.fault" class="refusal" role="alert"><FaultText :message="outcome.fault" /></small>
</template>
