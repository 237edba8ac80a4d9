import { createApp } from 'vue';
import { createDirectory } from '../customer/directory.js';
import App from './App.vue';

const directory = createDirectory();
await directory.load();

createApp(App, { directory }).mount('#app');
