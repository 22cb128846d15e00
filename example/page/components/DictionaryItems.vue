<script setup lang="ts">
import { useDictClient } from 'graphql-codebook/vue';
import { ref } from 'vue';
import {
  CreateItemDocument,
  DeleteItemDocument,
  type NewDictItem,
  StoredDictDocument,
  type StoredItemFragment,
  UpdateItemDocument,
} from '../generated/operations.js';
import { type Answer, request } from '../request.js';
import { t } from '../texts.js';
import { useQuery } from '../useQuery.js';
import DictionaryItem from './DictionaryItem.vue';

const { type } = defineProps<{ type: string }>();
const emit = defineEmits<{ changed: [] }>();

const client = useDictClient();
const { data, error, reload } = useQuery(StoredDictDocument, () => ({ type }));
const refusal = ref<string>();
const added = ref(0);

async function edit(sent: Promise<Answer<unknown>>): Promise<boolean> {
  ({ error: refusal.value } = await sent);
  // After a refusal too: it may mean that someone else edited the item first.
  reload();
  client.refresh(type);
  emit('changed');
  return !refusal.value;
}

async function add(item: NewDictItem) {
  if (await edit(request(CreateItemDocument, { type, item }))) added.value++;
}

function update({ version }: StoredItemFragment, { code, ...changes }: NewDictItem) {
  edit(request(UpdateItemDocument, { type, code, version, changes }));
}

function remove({ code, version, label }: StoredItemFragment) {
  if (confirm(t.value.confirmRemove(label))) edit(request(DeleteItemDocument, { type, code, version }));
}
</script>

<template>
  <p v-if="refusal ?? error" class="error" role="alert">{{ refusal ?? error }}</p>
  <div class="scrolls">
    <div class="items">
      <div class="item heading" aria-hidden="true">
        <span v-for="text in [t.code, t.english, t.chinese, t.color, t.enabled]" :key="text">{{ text }}</span>
      </div>
      <DictionaryItem
        v-for="item in data?.storedDict?.items"
        :key="`${item.code} ${item.version}`"
        :item="item"
        @save="update(item, $event)"
        @remove="remove(item)"
      />
      <DictionaryItem :key="added" @save="add" />
    </div>
  </div>
  <datalist id="colors">
    <option v-for="color in ['primary', 'success', 'warning', 'danger', 'info']" :key="color" :value="color"></option>
  </datalist>
</template>
