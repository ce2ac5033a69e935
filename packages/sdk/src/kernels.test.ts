import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

/** Text that only one kind of kernel has, and that minifying leaves alone. */
const MARKERS = { driver: 'not-a-driver', simulator: 'Call simulator()', spec: 'Call spec()' };

test.each([
  ['kernel.js', 'driver'],
  ['harness-kernel.js', 'driver'],
  ['simulator-kernel.js', 'simulator'],
  ['spec-kernel.js', 'spec'],
])('%s holds the %s kernel and no other', (file, kind) => {
  const bundle = readFileSync(new URL(`../../../dist/${file}`, import.meta.url), 'utf8');
  const found = Object.entries(MARKERS).filter(([, marker]) => bundle.includes(marker));
  expect(found.map(([name]) => name)).toEqual([kind]);
});
