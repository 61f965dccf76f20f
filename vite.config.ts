import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig, type Rolldown } from 'vite';
import { thirdPartyLicences } from './main/electron/licences.ts';
import manifest from './package.json' with { type: 'json' };

/** `vite build` makes both halves: the page (client) and the hosts with their worker (ssr). */
export default defineConfig({
  root: 'renderer',
  base: './',
  logLevel: 'warn',
  plugins: [react()],
  builder: {
    async buildApp(builder) {
      const outputs = await Promise.all(
        Object.values(builder.environments).map((environment) => builder.build(environment)),
      );
      const modules = (outputs as Rolldown.RolldownOutput[])
        .flatMap(({ output }) => output)
        .flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
      const shipped = Object.keys(manifest.dependencies).filter((name) => name !== 'node');
      const dist = (name: string) => join(import.meta.dirname, 'dist', name);
      writeFileSync(
        dist('THIRD-PARTY-LICENSES.txt'),
        thirdPartyLicences(import.meta.dirname, modules, shipped),
      );
      // In the desktop package, the worker lies outside the archive that holds package.json.
      writeFileSync(dist('main/package.json'), '{ "type": "module" }\n');
    },
  },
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
