import { createDictClient } from 'graphql-codebook/client';
import { dictPlugin } from 'graphql-codebook/vue';
import { createApp, watchEffect } from 'vue';
import App from './App.vue';
import { locale } from './session.js';
import './style.css';

const client = createDictClient({ url: '/graphql', locale: locale.value, watch: 5000 });

watchEffect(() => {
  document.documentElement.lang = locale.value;
  client.setLocale(locale.value);
});

createApp(App).use(dictPlugin, client).mount('#app');
