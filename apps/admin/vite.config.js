import react from '@vitejs/plugin-react';
import { api } from './api.ts';

const from = (path) => new URL(path, import.meta.url).pathname;

// `vite --mode base` builds the same components on Base UI in place of Radix.
export default ({ mode }) => ({
  plugins: [react(), { name: 'api', configureServer: (server) => void server.middlewares.use('/api', api) }],
  resolve: {
    alias: {
      '@/components/ui/kit': from(`src/components/ui/${mode === 'base' ? 'base' : 'radix'}.tsx`),
      '@': from('src'),
    },
  },
});
