import { node, pnpm } from './commands.js';
import { dropStaleStamp, unlessDone } from './fingerprint.js';
import { inRepository } from './paths.js';

const BUILD = {
  stamp: inRepository('dist/.built'),
  inputs: ['apps', 'packages', 'scripts', 'package.json', 'pnpm-lock.yaml', 'vite.config.ts'].map((path) =>
    inRepository(path),
  ),
};

/**
 * Standard output is left to the command: `npm pack` names its file there.
 * @type {import('./commands.js').Options}
 */
const TO_STDERR = { stdio: ['inherit', 2, 2] };

/** Installs and builds whatever is missing or out of date. It needs nothing but Node. */
export function setUp() {
  install();
  unlessDone(BUILD, () => {
    console.error('Building...');
    node(['scripts/build.js'], TO_STDERR);
  });
}

/** Comes before any other write to dist/, or going back to the stamped sources would leave newer code there. */
export function beforeBuilding() {
  dropStaleStamp(BUILD);
}

export function install() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Driverbench needs Node 20.19 or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }

  unlessDone(
    { stamp: inRepository('node_modules/.installed'), inputs: [inRepository('pnpm-lock.yaml')] },
    () => {
      console.error('Installing dependencies...');
      // The build needs the development dependencies, whatever NODE_ENV says.
      pnpm(
        [
          'install',
          '--frozen-lockfile',
          '--prod=false',
          // No dependency needs its script, and our own `prepare` would come back here.
          '--ignore-scripts',
          '--reporter=append-only',
          '--loglevel=error',
          '--config.confirmModulesPurge=false',
        ],
        TO_STDERR,
      );
    },
  );
}
