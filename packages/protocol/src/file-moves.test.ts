import { expect, test } from 'vitest';
import { followMoves } from './file-moves.ts';

const EXISTING = new Set(['drivers/a.ts', 'drivers/b.ts', 'drivers/bb.ts', 'drivers/kit/index.ts']);
const follow = (path: string, text: string, from: string, to: string) =>
  followMoves(path, text, new Map([[from, to]]), EXISTING);

test.each([
  ["import { x } from './b.ts';", "import { x } from '../lib/c.ts';"],
  ['export * from "./b";', 'export * from "../lib/c";'],
  ["import '../drivers/b.js';", "import '../lib/c.js';"],
  ["type B = import('./b').B;", "type B = import('../lib/c').B;"],
  ["import './bb'; import 'b'; send('./b');", "import './bb'; import 'b'; send('./b');"],
])('an import follows its file, spelt as before: %s', (before, after) => {
  expect(follow('drivers/a.ts', before, 'drivers/b.ts', 'lib/c.ts')).toBe(after);
});

test('a moved file keeps hold of what it imports', () => {
  expect(follow('drivers/a.ts', "import './b'; import './kit';", 'drivers/a.ts', 'drivers/av/a.ts')).toBe(
    "import '../b'; import '../kit';",
  );
});

test('an index that loses its name is named in full', () => {
  expect(follow('drivers/a.ts', "import './kit';", 'drivers/kit/index.ts', 'drivers/kit/all.ts')).toBe(
    "import './kit/all.ts';",
  );
});

test('in the workspace file, only paths change', () => {
  const text = (path: string) =>
    `{ "driver": "${path}", "name": "drivers/a.ts" } // "driver": "drivers/a.ts"`;
  expect(follow('driverbench.json', text('./drivers\\\\a.ts'), 'drivers/a.ts', 'z.ts')).toBe(text('z.ts'));
});
