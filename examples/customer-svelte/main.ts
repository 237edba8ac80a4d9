import { mount } from 'svelte';
import { createDirectory } from '../customer/directory.js';
import { find } from '../shared/dom.js';
import App from './App.svelte';

const directory = createDirectory();
await directory.load();

mount(App, { target: find('#app'), props: { directory } });
