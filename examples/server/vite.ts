import { svelte } from '@sveltejs/vite-plugin-svelte';
import react from '@vitejs/plugin-react';
import vue from '@vitejs/plugin-vue';
import type { Server } from 'node:http';
import { join } from 'node:path';
import { createServer, type InlineConfig } from 'vite';
import solid from 'vite-plugin-solid';
import { aliases } from '../../scripts/aliases.js';
import { angular } from './angular.js';
import { EXAMPLES } from './catalogue.js';

const inProject = (path: string) => join(EXAMPLES, '..', path);
const SOLID_FILES = /\/examples\/[^/]*solid[^/]*\/.*\.tsx$/;

/** How the examples are compiled, whether they are served or built. */
export const compilers = (): InlineConfig => ({
  configFile: false,
  root: EXAMPLES,
  resolve: { alias: aliases },
  plugins: [
    solid({ include: SOLID_FILES, dev: true }),
    react({ include: /\.tsx$/, exclude: [SOLID_FILES, /\/node_modules\//] }),
    vue({ include: /\.vue$/ }),
    svelte({ include: /\.svelte$/, configFile: false }),
    angular(/\/examples\/[^/]*angular[^/]*\/.*\.ts$/),
  ],
});

/** Compiles the examples' scripts as they are asked for. */
export function startVite(server: Server, options: { cache?: string | undefined; watch: boolean; maxAge: number }) {
  const cacheDir = options.cache ?? inProject('node_modules/.vite/examples');
  return createServer({
    ...compilers(),
    cacheDir,
    appType: 'custom',
    logLevel: 'warn',
    clearScreen: false,
    // Listed, because finding a package late reloads the page under the user's hands.
    optimizeDeps: {
      noDiscovery: true,
      include: [
        'xstate',
        '@xstate/store',
        '@xstate/react',
        'immer',
        'fast-check',
        'react',
        'react-dom/client',
        'vue',
        'rxjs',
        'rxjs/operators',
      ],
    },
    server: {
      middlewareMode: true,
      ws: { server },
      headers: options.maxAge > 0 ? { 'Cache-Control': `max-age=${options.maxAge}` } : {},
      fs: { allow: [cacheDir, ...['examples', 'src', 'machines', 'node_modules'].map(inProject)] },
      ...(options.watch ? {} : { watch: null }),
    },
  });
}
