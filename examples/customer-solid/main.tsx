/** @jsxImportSource solid-js */
import { render } from 'solid-js/web';
import { createDirectory } from '../customer/directory.js';
import { find } from '../shared/dom.js';
import { App } from './app.js';

const directory = createDirectory();
await directory.load();

render(() => <App directory={directory} />, find('#app'));
