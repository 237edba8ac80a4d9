import { sveltekit } from '@sveltejs/kit/vite';

// SvelteKit does this by itself for a package that package.json lists. Here the tarball is installed unlisted.
export default { plugins: [sveltekit()], ssr: { noExternal: ['formchart'] } };
