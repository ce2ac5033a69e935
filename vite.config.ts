import { realpathSync } from 'node:fs';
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

const PREAMBLE_URL = '/@hot-reload-preamble';

/** Lets hot reload work under the product's Content-Security-Policy, which allows no inline script, blob or eval. */
const hotReloadPreamble: Plugin = {
  name: 'hot-reload-preamble',
  apply: 'serve',
  transformIndexHtml: {
    order: 'post',
    handler: (html) =>
      html.replace(
        /<script type="module">.*?<\/script>/s,
        `<script type="module" src="${PREAMBLE_URL}"></script>`,
      ),
  },
  resolveId: { filter: { id: new RegExp(`^${PREAMBLE_URL}$`) }, handler: (id) => id },
  load: {
    filter: { id: new RegExp(`^${PREAMBLE_URL}$`) },
    handler: () => `
      import '@vitejs/plugin-react/preamble';
      // Given a SharedWorker, Vite's client makes one from a blob in order to reconnect.
      delete globalThis.SharedWorker;
      // Only a build shakes zod out of the page, and it would try eval.
      globalThis.__zod_globalConfig = { jitless: true };`,
  },
};

const realPath = (path: string) => realpathSync(fileURLToPath(new URL(path, import.meta.url)));

export default defineConfig({
  root: realPath('apps/ide'),
  logLevel: 'warn',
  plugins: [react(), workspaceSchema, hotReloadPreamble],
  server: {
    host: '127.0.0.1',
    strictPort: true,
    // Which other sites may call is for the product's server to say.
    cors: false,
    // By default Vite hands out the whole checkout with no token, and ./workspace has secrets and their key.
    fs: { allow: ['apps/ide', 'packages', 'node_modules/.pnpm'].map(realPath) },
  },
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
