import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { unlessDone } from './fingerprint.js';

test('a step runs again only when an input changes or it did not finish', () => {
  const folder = mkdtempSync(join(tmpdir(), 'driverbench-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'src/node_modules'), { recursive: true });
  const step = { stamp: join(folder, 'stamp'), inputs: [join(folder, 'src')] };
  const runsAfterWriting = (file, text) => {
    writeFileSync(join(folder, 'src', file), text);
    return unlessDone(step, () => {});
  };

  expect(runsAfterWriting('a.ts', '1')).toBe(true);
  expect(runsAfterWriting('a.ts', '1')).toBe(false);
  expect(runsAfterWriting('node_modules/b.js', '1')).toBe(false);
  expect(runsAfterWriting('a.ts', '2')).toBe(true);

  writeFileSync(join(folder, 'src/a.ts'), '3');
  expect(() => unlessDone(step, () => JSON.parse('{'))).toThrow();
  expect(runsAfterWriting('a.ts', '2')).toBe(true);
});
