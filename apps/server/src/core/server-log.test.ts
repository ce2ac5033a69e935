import { expect, test } from 'vitest';
import { createLog } from './server-log.ts';

test('as text, an entry is one line whatever its message holds', () => {
  const lines: string[] = [];
  const log = createLog({ format: 'text', level: 'warn' }, { write: (line) => lines.push(line) });
  log.info('Too quiet');
  log.warn({ module: 'amp', source: { file: 'a.ts', line: 3, column: 5 } }, 'Got \x1b[2J\r\nnext');
  expect(lines.map((line) => line.replace(/^\S+Z /, ''))).toEqual([
    'warn  amp: Got \\x1b[2J\\x0d\\x0anext (a.ts:3:5)\n',
  ]);
});
