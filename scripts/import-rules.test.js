import { expect, test } from 'vitest';
import { violationsIn } from './import-rules.js';

test.each([
  ['apps/ide/src/a.ts', "import type { A } from '@driverbench/runtime';", 'may not import'],
  ['packages/runtime/src/a.ts', "await import('@driverbench/compiler');", 'may not import'],
  ['packages/sdk/src/a.ts', "import 'node:fs';", 'does not run in Node'],
  ['packages/tokenizer/src/a.ts', "export * from '../../runtime/src/index.ts';", 'reaches out of'],
  ['packages/runtime/src/a.ts', "import './testing/rig.ts';", 'is test code'],
  ['packages/new/src/a.ts', '', 'has no entry'],
])('%s may not say %s', (file, text, words) => {
  expect(violationsIn(file, text)).toEqual([expect.stringContaining(words)]);
});

test('declared imports pass, and tests may import anything', () => {
  expect(
    violationsIn(
      'packages/runtime/src/a/b.ts',
      "import '@driverbench/sdk/boundary'; import '../c.ts'; import 'node:net';",
    ),
  ).toEqual([]);
  expect(violationsIn('packages/runtime/src/a.test.ts', "import '@driverbench/compiler';")).toEqual([]);
});
