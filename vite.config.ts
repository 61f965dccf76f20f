import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };

/** `vite build` makes both halves: the page (client) and the hosts with their worker (ssr). */
export default defineConfig({
  root: 'renderer',
  base: './',
  logLevel: 'warn',
  plugins: [react()],
  builder: {},
  environments: {
    client: {
      build: {
        outDir: '../dist/renderer',
        emptyOutDir: true,
        assetsInlineLimit: 0,
        chunkSizeWarningLimit: 2000,
        reportCompressedSize: false,
      },
    },
    ssr: {
      // Only packages with a native or WebAssembly part are installed beside the bundle.
      resolve: { noExternal: true, external: ['electron', ...Object.keys(manifest.dependencies)] },
      build: {
        outDir: '../dist/main',
        emptyOutDir: true,
        copyPublicDir: false,
        target: 'node22',
        rolldownOptions: {
          input: {
            cli: '../main/cli/main.ts',
            electron: '../main/electron/main.ts',
            worker: '../main/jobs/worker.ts',
          },
          output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
        },
      },
    },
  },
});
