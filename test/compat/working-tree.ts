import * as core from 'formchart';
import * as drafts from 'formchart/drafts';
import * as inspect from 'formchart/inspect';
import type { Library } from './side.js';

export const workingTree: Library = { ...core, ...drafts, ...inspect };
