import { node, pnpm } from './commands.js';
import { unlessDone } from './fingerprint.js';
import { inRepository } from './paths.js';

const BUILD_INPUTS = ['apps', 'packages', 'scripts', 'package.json', 'pnpm-lock.yaml', 'vite.config.ts'];

/** Installs and builds whatever is missing or out of date. It needs nothing but Node. */
export function setUp() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Driverbench needs Node 20.19 or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }

  unlessDone(
    { stamp: inRepository('node_modules/.installed'), inputs: [inRepository('pnpm-lock.yaml')] },
    () => {
      console.log('Installing dependencies...');
      // The build needs the development dependencies, whatever NODE_ENV says.
      pnpm([
        'install',
        '--frozen-lockfile',
        '--prod=false',
        '--reporter=append-only',
        '--loglevel=error',
        '--config.confirmModulesPurge=false',
      ]);
    },
  );

  unlessDone(
    { stamp: inRepository('dist/.built'), inputs: BUILD_INPUTS.map((path) => inRepository(path)) },
    () => {
      console.log('Building...');
      node(['scripts/build.js']);
    },
  );
}
