import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { createDirectory } from '../customer/directory.js';
import { find } from '../shared/dom.js';
import { App } from './app.js';

const directory = createDirectory();
await directory.load();

createRoot(find('#app')).render(
  <StrictMode>
    <App directory={directory} />
  </StrictMode>,
);
