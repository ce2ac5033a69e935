import { expect, test } from 'vitest';
import { specStarts } from './spec-sources.ts';

test('specs are found however they are laid out, and named where the name is plain', () => {
  const text = [
    String.raw`spec('it\'s "on"', (device) => {});`,
    '// spec("not now", () => {});',
    'spec(',
    '  "on a line of its own",',
    ');',
    'for (const input of INPUTS)',
    `  spec(\`picks \${input}\`, () => {});`,
    "  spec('picks ' + input, () => {});",
    'inspect(1);',
  ].join('\r\n');
  expect(specStarts(text)).toEqual([
    { line: 1, name: `it's "on"` },
    { line: 3, name: 'on a line of its own' },
    { line: 7 },
    { line: 8 },
  ]);
});
