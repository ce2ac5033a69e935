// `npm test`: sets the checkout up, then runs every check but `dev` and `install`. Arguments name the checks to run.
import { findChromium } from './chromium.js';
import { binOf, node } from './commands.js';
import { tryInstalls } from './installs/trial.js';
import { setUp } from './set-up.js';

/** Each has its own globals: Node's, the sandbox's, and the browser's. */
const TYPE_PROJECTS = ['.', 'packages/sdk', 'apps/ide', 'bench', 'e2e'];

const checks = {
  lint() {
    node([binOf('@biomejs/biome', 'biome'), 'check', '--error-on-warnings']);
    node(['scripts/check-imports.js']);
  },
  types() {
    for (const project of TYPE_PROJECTS) node([binOf('typescript', 'tsc'), '--project', project]);
  },
  unit() {
    node([binOf('vitest'), 'run']);
  },
  browser: () => playwright('--grep-invert', '@dev'),
  dev: () => playwright('--grep', '@dev'),
  install: tryInstalls,
};

/** @param {string[]} filter */
async function playwright(...filter) {
  const env = { DRIVERBENCH_CHROMIUM: await findChromium() };
  node([binOf('@playwright/test', 'playwright'), 'test', '--config', 'e2e', ...filter], { env });
}

// These two are slow, and try set-up rather than the product. `install` also needs the npm registry.
const usual = Object.keys(checks).filter((name) => name !== 'dev' && name !== 'install');
const asked = process.argv.length > 2 ? process.argv.slice(2) : usual;
const unknown = asked.find((name) => !Object.hasOwn(checks, name));
if (unknown) {
  console.error(`There is no check "${unknown}". The checks are ${Object.keys(checks).join(', ')}.`);
  process.exit(1);
}

setUp();
for (const [name, check] of Object.entries(checks)) {
  if (!asked.includes(name)) continue;
  const started = Date.now();
  await check();
  console.log(`\n✓ ${name} (${Math.round((Date.now() - started) / 1000)} s)\n`);
}
