import { InjectionToken } from '@angular/core';
import type { createDirectory } from '../customer/directory.js';

/** The saved customers. */
export const DIRECTORY = new InjectionToken<ReturnType<typeof createDirectory>>('directory');
