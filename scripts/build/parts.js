import { cp, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import * as esbuild from 'esbuild';
import { inRepository } from '../paths.js';
import { buildDeclarations } from './declarations.js';
import { copyLibrary } from './library.js';
import { buildNotices } from './notices.js';

/** Each kind of sandbox has a bundle of its own, so that a driver's holds nothing that only the others need. */
const KERNELS = {
  kernel: 'kernel/main.ts',
  'bench-kernel': 'specs/bench-main.ts',
  'spec-kernel': 'specs/main.ts',
  'simulator-kernel': 'simulation/main.ts',
};

/** What runs inside the sandbox, and the types that describe it. */
async function sdk() {
  await mkdir(inRepository('dist'), { recursive: true });
  await writeFile(inRepository('dist/declarations.json'), JSON.stringify(buildDeclarations()));
  await esbuild.build({
    entryPoints: Object.entries(KERNELS).map(([out, path]) => ({
      out,
      in: inRepository(`packages/sdk/src/${path}`),
    })),
    outdir: inRepository('dist'),
    bundle: true,
    target: 'es2023',
    // As for drivers: the sandbox can only watch promises that it made.
    supported: { 'async-await': false },
    // Every sandbox keeps the text of each function. Names stay, for error messages.
    minifyWhitespace: true,
    minifySyntax: true,
    // The script's value is the kernel, which leaves no global behind.
    globalName: 'kernel',
    banner: { js: '(()=>{' },
    footer: { js: 'return kernel.start})()' },
  });
}

/** The command line and its threads, with all but the product's own dependencies inside. */
async function server() {
  const { dependencies } = JSON.parse(await readFile(inRepository('package.json'), 'utf8'));
  await rm(inRepository('dist/chunks'), { recursive: true, force: true });
  await esbuild.build({
    entryPoints: ['cli', 'runtime-worker', 'spec-worker'].map((name) =>
      inRepository(`apps/server/src/${name}.ts`),
    ),
    outdir: inRepository('dist'),
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'esm',
    // Only an entry point may find files by `import.meta.url`: other code may end up in dist/chunks/.
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
    mainFields: ['module', 'main'],
    sourcemap: true,
    sourcesContent: false,
    external: Object.keys(dependencies),
    // Bundled CommonJS packages expect these.
    banner: {
      js: [
        "import { createRequire as __createRequire } from 'node:module';",
        'const require = __createRequire(import.meta.url);',
        'const { filename: __filename, dirname: __dirname } = import.meta;',
      ].join('\n'),
    },
  });
  // For touch panels that have no bundler.
  await cp(
    inRepository('apps/server/node_modules/socket.io/client-dist/socket.io.esm.min.js'),
    inRepository('dist/clients/socket.io.js'),
  );
  await copyLibrary();
}

async function ide() {
  const vite = await import('vite');
  await vite.build({ configFile: inRepository('vite.config.ts') });
}

async function notices() {
  await writeFile(inRepository('dist/THIRD-PARTY-NOTICES.txt'), buildNotices());
}

/** Each writes its share of dist/. */
export const parts = { sdk, server, ide, notices };
