import { expect, test } from 'vitest';
import { circlesIn, violationsIn } from './import-rules.js';

test.each([
  ['apps/ide/src/a.ts', "import type { A } from '@driverbench/runtime';", 'may not import'],
  ['packages/runtime/src/a.ts', "await import('@driverbench/compiler');", 'may not import'],
  ['packages/sdk/src/a.ts', "import 'node:fs';", 'does not run in Node'],
  ['packages/tokenizer/src/a.ts', "export * from '../../runtime/src/index.ts';", 'reaches out of'],
  ['packages/runtime/src/a.ts', "import './testing/rig.ts';", 'is test code'],
  ['packages/new/src/a.ts', '', 'has no entry'],
  ['packages/runtime/src/trace/a.ts', "import type { A } from '../module/a.ts';", 'a later layer'],
  ['packages/runtime/src/core/a.ts', "import '../index.ts';", 'is an entry point'],
  ['apps/server/src/misc/a.ts', "import '../core/a.ts';", 'none of the layers'],
  ['apps/ide/src/features/files/a.ts', "import '../editor/a.ts';", 'may not import each other'],
])('%s may not say %s', (file, text, words) => {
  expect(violationsIn(file, text)).toEqual([expect.stringContaining(words)]);
});

test('declared imports pass, and tests may import anything', () => {
  expect(
    violationsIn(
      'packages/runtime/src/host/b.ts',
      "import '@driverbench/sdk/boundary'; import '../core/c.ts'; import 'node:net';",
    ),
  ).toEqual([]);
  expect(violationsIn('packages/runtime/src/a.test.ts', "import '@driverbench/compiler';")).toEqual([]);
});

const circles = (imports) =>
  circlesIn(new Map(Object.entries(imports).map(([file, name]) => [file, `import '${name}';`])));

test.each([
  ['two files', { 'x/a.ts': './b.ts', 'x/b.ts': './a.ts' }],
  ['three folders', { 'x/a/1.ts': '../b/2.ts', 'x/b/1.ts': '../c/deep/2.ts', 'x/c/1.ts': '../a/2.ts' }],
  ['a folder and its subfolder', { 'x/1.ts': './a/2.ts', 'x/a/1.ts': '../2.ts' }],
])('a circle of %s is found, with each of its imports', (_, imports) => {
  const [found, ...others] = circles(imports);
  for (const file of Object.keys(imports)) expect(found).toContain(file);
  expect(others).toEqual([]);
});

test('two ways to one folder are no circle', () => {
  expect(circles({ 'x/a/1.ts': '../b/1.ts', 'x/a/2.ts': '../c/1.ts', 'x/b/1.ts': '../c/1.ts' })).toEqual([]);
});
