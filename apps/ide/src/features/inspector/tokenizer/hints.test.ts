import { expect, test } from 'vitest';
import { hex } from '../../../testing/traces.ts';
import { hintFor } from './hints.ts';
import { optionsOf, textsOf } from './option-text.ts';
import { runTrial } from './trial.ts';

/** What the real tokeniser makes of `reads`, and the hint at that. */
function hintAt(texts: Record<string, string>, ...reads: string[]) {
  const options = optionsOf({ ...textsOf({}), ...texts });
  const result = runTrial({ options, capture: reads.map(hex) });
  if (!('tokens' in result)) throw new Error(result.problem);
  return hintFor(Object.keys(texts).length > 0 ? options : undefined, result.buffer, result.tokens);
}

test.each([
  ['\\r', 'a\n', '\n'],
  ['\\r', 'a\r\n', '\r\n'],
  ['\\n', 'a\r\nb\r\n', '\r\n'],
  ['\\r\\n', 'a\rb\r', '\r'],
  ['\\\\r', 'a\r', '\r'],
])('with the delimiter %s, %j calls for %j', (delimiter, read, meant) => {
  expect(hintAt({ delimiter }, read)?.remedy).toEqual({ delimiter: { hex: hex(meant) } });
});

test('notices a missing delimiter, an indicator that never comes, and lengths that nothing meets', () => {
  expect(hintAt({}, 'a\rb\r')?.remedy).toEqual({ delimiter: { hex: '0d' } });
  expect(hintAt({ indicator: '<', delimiter: '>' }, 'a>', 'b>')?.message).toContain('indicator has not come');
  expect(hintAt({ delimiter: ';', minLength: '3' }, 'a;b;')?.message).toContain('minLength');
  expect(hintAt({ delimiter: ';', sizeLimit: '1' }, 'aa;bb;')?.message).toContain('sizeLimit');
});

test('says nothing of a frame that is merely unfinished', () => {
  expect(hintAt({ delimiter: '\\r' }, 'a\rb')).toBeUndefined();
  expect(hintAt({ delimiter: '\\r\\n' }, 'a\r\nb\r')).toBeUndefined();
  expect(hintAt({}, 'a\r', 'b\r')).toBeUndefined();
});
