import { cp, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import * as esbuild from 'esbuild';
import { inRepository } from '../paths.js';
import { buildDeclarations } from './declarations.js';
import { buildKernels } from './kernels.js';
import { copyLibrary } from './library.js';
import { buildNotices } from './notices.js';

/** What runs inside the sandbox, and the types that describe it. */
async function sdk() {
  await mkdir(inRepository('dist'), { recursive: true });
  await writeFile(inRepository('dist/declarations.json'), JSON.stringify(buildDeclarations()));
  await buildKernels();
}

/**
 * Before Node imports a CommonJS file it scans it twice, which for TypeScript's 9 MB takes half a second.
 * @type {esbuild.Plugin}
 */
const requireTypeScript = {
  name: 'require-typescript',
  setup(build) {
    build.onResolve({ filter: /^typescript$/ }, ({ path, kind }) =>
      kind === 'require-call' ? undefined : { path, namespace: 'required' },
    );
    build.onLoad({ filter: /./, namespace: 'required' }, () => ({
      contents: "export default require('typescript');",
    }));
  },
};

/** The command line, its threads and the compiler's process, with all but the product's own dependencies inside. */
async function server() {
  const { dependencies } = JSON.parse(await readFile(inRepository('package.json'), 'utf8'));
  await rm(inRepository('dist/chunks'), { recursive: true, force: true });
  await esbuild.build({
    entryPoints: ['cli', 'runtime-worker', 'spec-worker', 'compiler'].map((name) =>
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
    plugins: [requireTypeScript],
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
