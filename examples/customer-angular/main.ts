// The gallery compiles the templates in the page. apps/angular-material is built ahead of time, as an app would be.
import '@angular/compiler';
import { bootstrapApplication } from '@angular/platform-browser';
import { createDirectory } from '../customer/directory.js';
import { App } from './app.js';
import { DIRECTORY } from './directory.js';

const directory = createDirectory();
await directory.load();

await bootstrapApplication(App, { providers: [{ provide: DIRECTORY, useValue: directory }] });
