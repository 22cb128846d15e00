import { ref } from 'vue';

export const locale = ref<'en' | 'zh'>(navigator.language.startsWith('zh') ? 'zh' : 'en');

/** A stand-in for signing in: the server believes whatever the page says here. */
export const role = ref<'guest' | 'teacher' | 'reception' | 'staff'>('guest');

export const sessionHeaders = () => ({ 'accept-language': locale.value, 'x-demo-role': role.value });
