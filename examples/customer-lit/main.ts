import { createDirectory } from '../customer/directory.js';
import { find } from '../shared/dom.js';
import { CustomerPage } from './page.js';

const directory = createDirectory();
await directory.load();

customElements.define('customer-page', CustomerPage);
find('#app').append(Object.assign(new CustomerPage(), { directory }));
