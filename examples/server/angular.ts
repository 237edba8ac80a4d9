import type { Plugin } from 'vite';

const SIGNAL_INPUT = /^([ \t]*)((?:readonly )?\w+(?:: .+)? = input\b(\.required)?)/gm;

/** Angular's compiler in the page cannot see signal inputs, so each gets the decorator that its build tools would add. */
export function withInputDecorators(code: string): string {
  const decorate = (_: string, indent: string, member: string, required?: string) =>
    `${indent}@SignalInput({ isSignal: true, required: ${!!required} }) ${member}`;
  // Each line keeps its number.
  return `import { Input as SignalInput } from '@angular/core';${code.replace(SIGNAL_INPUT, decorate)}`;
}

/** Lets Angular compile these files in the page, and the library's own directives. That is quicker than a build. */
export const angular = (files: RegExp): Plugin => ({
  name: 'angular',
  enforce: 'pre',
  config: () => ({ oxc: { decorator: { legacy: true } } }),
  transform: {
    filter: { id: [files, /\/src\/ui\/angular\//], code: ' = input' },
    handler: (code) => ({ code: withInputDecorators(code), map: null }),
  },
});
