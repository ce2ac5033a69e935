import type { TraceEvent } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { after, snapshot, start, type Unnumbered } from '../../testing/traces.ts';
import { applyUpdate } from './module-trace.ts';

const thrown = (line: number, message: string): Unnumbered => ({
  type: 'log',
  level: 'error',
  message,
  stack: [{ name: 'received', file: 'drivers/amp.ts', line, column: 1 }],
});

test('leaves the parts that an update does not touch as they were', () => {
  const trace = after(start, [{ type: 'state', key: 'volume', value: 3 }]);
  expect(trace.module?.state).toEqual({ volume: 3 });
  for (const part of ['traffic', 'tokens', 'log', 'exceptions'] as const)
    expect(trace[part]).toBe(start[part]);
});

test('marks the place where events were missed', () => {
  const before = after(start, [{ type: 'tx', data: '01' }]);
  const trace = after(before, [{ type: 'rx', data: '02' }], { missed: 40, snapshot });
  expect(trace.traffic).toMatchObject([{ seq: 1 }, { type: 'gap', missed: 40 }, { seq: 42 }]);
  expect(trace.missed).toBe(40);

  const twice = after(after(trace, [], { missed: 1, snapshot }), [], { missed: 2, snapshot });
  expect(twice.traffic.slice(3)).toMatchObject([{ type: 'gap', missed: 3 }]);
});

test('starts afresh when the trace begins again', () => {
  const before = after(start, [{ type: 'tx', data: '01' }]);
  const events: TraceEvent[] = [{ type: 'rx', seq: 1, time: 99, data: '02' }];
  expect(applyUpdate(before, { module: 'amp', events, missed: 0, snapshot }).traffic).toEqual(events);
});

test("holds each line's latest exception until the next version, even one whose loading was missed", () => {
  const trace = after(start, [thrown(5, 'first'), thrown(9, 'other'), thrown(5, 'again')]);
  expect(trace.exceptions.map(({ message }) => message)).toEqual(['other', 'again']);

  const loaded: Unnumbered = { type: 'loaded', version: 2, name: 'Amplifier', methods: [] };
  expect(after(trace, [thrown(1, 'old'), loaded, thrown(2, 'new')]).exceptions).toMatchObject([
    { message: 'new' },
  ]);
  expect(after(trace, [], { missed: 9, snapshot: { ...snapshot, version: 2 } }).exceptions).toEqual([]);
});

test('follows a command through a retry to its failure, and logs that', () => {
  const command = { id: 7, data: '3f0d', priority: 50, tries: 0, phase: 'queued' } as const;
  const error = { code: 'timeout', owner: 'device', message: 'No reply.' } as const;
  const sent = after(start, [
    { type: 'queued', command, position: 0 },
    { type: 'sent', id: 7 },
  ]);
  const trace = after(sent, [
    { type: 'queued', command: { ...command, tries: 1 }, position: 0, retry: 'timeout' },
    { type: 'sent', id: 7 },
    { type: 'settled', id: 7, error },
  ]);

  expect(trace.commands.settled).toMatchObject([{ command: { tries: 2 }, latency: 10, error }]);
  expect(trace.commands.open.size).toBe(0);
  expect(trace.log).toMatchObject([{ level: 'warn', message: String.raw`Command ?\r failed: No reply.` }]);
});

test('logs a repeated line once with a count, and a call that threw once', () => {
  const error = { code: 'exception', owner: 'driver', message: 'Oops' } as const;
  const once = after(start, [thrown(5, 'Oops'), { type: 'returned', method: 'volume', error }]);
  const trace = after(once, [thrown(5, 'Oops'), thrown(5, 'Oops'), thrown(6, 'Oops')]);
  expect(trace.log.map(({ source, repeats }) => [source?.line, repeats])).toEqual([
    [5, 2],
    [6, undefined],
  ]);
});

test('counts what it drops, and stays within its bounds', () => {
  const burst = Array.from({ length: 2000 }, (_, value): Unnumbered[] => [
    { type: 'rx', data: '00' },
    { type: 'frame', data: '00' },
    { type: 'state', key: 'level', value },
  ]).flat();
  const trace = Array.from({ length: 8 }).reduce<typeof start>((before) => after(before, burst), start);

  expect(trace.dropped).toMatchObject({ traffic: 6000, tokens: 15_500 });
  expect(trace.keys.get('level')).toMatchObject({ total: 16_000, changes: { length: 120 } });
  expect(trace.history.flatMap(({ events }) => events).length).toBeLessThanOrEqual(30_000);
});

test('knows the old value of a key across a gap', () => {
  const before = after(start, [{ type: 'state', key: 'constructor', value: 1 }]);
  const trace = after(before, [{ type: 'state', key: 'constructor', value: 9 }], {
    missed: 5,
    start: { ...snapshot, state: { constructor: 8 } },
  });
  expect(trace.keys.get('constructor')?.changes.map(({ old }) => old)).toEqual([undefined, 8]);
});

test("keeps each line's latest value, until a new version loads", () => {
  const source = (line: number) => ({ file: 'drivers/amp.ts', line, column: 1 });
  const trace = after(start, [
    { type: 'state', key: 'a', value: 1, source: source(3) },
    { type: 'loaded', version: 2, name: 'Amplifier', methods: [] },
    { type: 'rewritten', key: 'a', value: 1, source: source(4) },
    { type: 'state', key: 'a', value: 2 },
  ]);
  expect([...trace.lineValues.values()]).toEqual([{ source: source(4), key: 'a', value: 2 }]);
});
