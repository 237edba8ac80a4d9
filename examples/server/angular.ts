import type { Plugin } from 'vite';

const SIGNAL_INPUT = /^([ \t]*)((?:readonly )?\w+ = input\b(\.required)?)/gm;

/**
 * Lets Angular compile components in the page, which spares the project Angular's build tools. That compiler cannot see
 * signal inputs, so each gets the decorator that those tools would add.
 */
export const angular = (files: RegExp): Plugin => ({
  name: 'angular',
  enforce: 'pre',
  config: () => ({ oxc: { decorator: { legacy: true } } }),
  transform: {
    filter: { id: files, code: ' = input' },
    handler(code) {
      const decorate = (_: string, indent: string, member: string, required?: string) =>
        `${indent}@SignalInput({ isSignal: true, required: ${!!required} }) ${member}`;
      // Each line keeps its number.
      return {
        code: `import { Input as SignalInput } from '@angular/core';${code.replace(SIGNAL_INPUT, decorate)}`,
        map: null,
      };
    },
  },
});
