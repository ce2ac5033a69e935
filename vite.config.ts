import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

/** Drivers are checked against the SDK's standard library, so Monaco's own 3 MB copy would never be read. */
const withoutMonacoStandardLibrary: Plugin = {
  name: 'without-monaco-standard-library',
  load: {
    filter: { id: /monaco-editor\/.*\/typescript\/lib\/lib\.js$/ },
    handler: () => 'export const libFileMap = {};',
  },
};

export default defineConfig({
  root: fileURLToPath(new URL('apps/ide', import.meta.url)),
  logLevel: 'warn',
  plugins: [react()],
  worker: { format: 'es', plugins: () => [withoutMonacoStandardLibrary] },
  build: {
    outDir: '../../dist/ide',
    emptyOutDir: true,
    // The Content-Security-Policy allows no font from a data: address.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // In kB. Monaco is one large chunk, which only the workbench loads.
    chunkSizeWarningLimit: 5000,
    rolldownOptions: {
      // The page takes types and pure functions from the protocol. Its schemas would bring zod, which tries eval.
      treeshake: { moduleSideEffects: [{ test: /packages[\\/]protocol[\\/]/, sideEffects: false }] },
      checks: { pluginTimings: false },
    },
  },
});
