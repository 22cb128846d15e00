import { onScopeDispose, type Ref, shallowRef } from 'vue';
import { useDictClient } from './useDictClient.js';

export function useLocale(): Readonly<Ref<string | undefined>> {
  const client = useDictClient();
  const locale = shallowRef(client.locale);
  onScopeDispose(
    client.subscribe(() => {
      locale.value = client.locale;
    }),
  );
  return locale;
}
