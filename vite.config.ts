import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { workspaceJsonSchema } from './packages/protocol/src/workspace-json-schema.ts';

/** Drivers are checked against the SDK's standard library, so Monaco's own 3 MB copy would never be read. */
const withoutMonacoStandardLibrary: Plugin = {
  name: 'without-monaco-standard-library',
  load: {
    filter: { id: /monaco-editor\/.*\/typescript\/lib\/lib\.js$/ },
    handler: () => 'export const libFileMap = {};',
  },
};

const SCHEMA_MODULE = 'virtual:workspace-schema';

/** Works the JSON Schema out while building, so that the page needs no zod. */
const workspaceSchema: Plugin = {
  name: 'workspace-schema',
  resolveId: { filter: { id: new RegExp(`^${SCHEMA_MODULE}$`) }, handler: (id) => `\0${id}` },
  load: {
    filter: { id: new RegExp(`${SCHEMA_MODULE}$`) },
    handler: () => `export default ${JSON.stringify(workspaceJsonSchema())};`,
  },
};

export default defineConfig({
  root: fileURLToPath(new URL('apps/ide', import.meta.url)),
  logLevel: 'warn',
  plugins: [react(), workspaceSchema],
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
