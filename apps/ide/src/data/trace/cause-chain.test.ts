import type { TraceEvent } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { after, queued, start, type Unnumbered } from '../../testing/traces.ts';
import { causeChain, effectsOf } from './cause-chain.ts';
import { eventAt } from './event-history.ts';

function traced(events: Unnumbered[]) {
  const { history } = after(start, events);
  const at = (seq: number) => eventAt(history, seq) as TraceEvent;
  return {
    causes: (seq: number) => causeChain(history, at(seq)).steps.map((step) => step.seq),
    cut: (seq: number) => causeChain(history, at(seq)).cut,
    effects: (seq: number) => effectsOf(history, at(seq)).effects.map((step) => step.seq),
  };
}

/** Events 1 to 4. */
const ASKED: Unnumbered[] = [
  { type: 'call', method: 'ask', args: [] },
  queued(7, 1),
  { type: 'sent', id: 7, cause: 2 },
  { type: 'tx', data: '3f', cause: 3 },
];

test('leads from a reply in two reads to its command, and an unsolicited frame to its read alone', () => {
  const { causes, effects } = traced([
    ...ASKED,
    { type: 'rx', data: '41' },
    { type: 'buffer', keep: 0, append: '41', cause: 5 },
    { type: 'rx', data: '0d420d' },
    { type: 'frame', data: '41', cause: 7 },
    { type: 'frame', data: '42', cause: 7 },
    { type: 'buffer', keep: 0, append: '', cause: 7 },
    { type: 'state', key: 'a', value: 1, cause: 8 },
    { type: 'settled', id: 7, cause: 8 },
    { type: 'state', key: 'awaited', value: 1, cause: 12 },
    { type: 'state', key: 'b', value: 1, cause: 9 },
  ]);
  expect(causes(11)).toEqual([11, 8, 7, 5, 4, 2, 1]);
  expect(causes(13)).toEqual([13, 8, 7, 5, 4, 2, 1]);
  expect(causes(7)).toEqual([7, 4, 2, 1]);
  expect(causes(14)).toEqual([14, 9, 7]);
  expect(effects(8)).toEqual([11, 12, 13]);
  expect(effects(4)).toEqual([8, 11, 12, 13]);
  expect(effects(1)).toEqual([2, 4, 8, 11, 12, 13]);
});

test('leads from any frame of a gathered reply to its command, among others in flight', () => {
  const { causes, effects } = traced([
    ...ASKED,
    queued(8),
    { type: 'sent', id: 8, cause: 5 },
    { type: 'rx', data: '410d420d430d' },
    { type: 'frame', data: '41', cause: 7 },
    { type: 'frame', data: '42', cause: 7 },
    { type: 'frame', data: '43', cause: 7 },
    { type: 'gathered', id: 7, frames: 1, cause: 8 },
    { type: 'gathered', id: 7, frames: 2, cause: 10 },
    { type: 'settled', id: 7, cause: 10 },
  ]);
  expect([causes(8), causes(9), causes(13)]).toEqual([
    [8, 7, 4, 2, 1],
    [9, 7],
    [13, 10, 7, 4, 2, 1],
  ]);
  expect(effects(4)).toEqual([10, 12, 13]);
});

test('leads from a timeout through its retry to the call', () => {
  const error = { code: 'timeout', owner: 'device', message: 'No reply.' } as const;
  const { causes, effects } = traced([
    ...ASKED,
    { ...queued(7, 3), retry: 'timeout' } as Unnumbered,
    { type: 'sent', id: 7, cause: 5 },
    { type: 'tx', data: '3f', cause: 6 },
    { type: 'settled', id: 7, error, cause: 6 },
  ]);
  expect(causes(8)).toEqual([8, 7, 5, 2, 1]);
  expect(effects(4)).toEqual([5, 7, 8]);
});

test('does not take a command that a handler replaced for the one that was answered', () => {
  const error = { code: 'replaced', owner: 'driver', message: 'Replaced.' } as const;
  const { causes } = traced([
    queued(7),
    { type: 'rx', data: '41' },
    { type: 'frame', data: '41', cause: 2 },
    { type: 'settled', id: 7, error, cause: 3 },
  ]);
  expect(causes(3)).toEqual([3, 2]);
});

test('says why a chain stops short', () => {
  const { cut } = traced(
    Array.from({ length: 40 }, (_, index) => ({ type: 'timer', schedule: 'in 1 ms', cause: index })),
  );
  expect([cut(2), cut(40)]).toEqual(['forgotten', 'long']);
});
