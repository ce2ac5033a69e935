import { expect, test } from 'vitest';
import { VirtualClock } from '../../../testkit/src/virtual/virtual-clock.ts';
import { Trace } from './trace.ts';

test('keeps the latest events, and counts those that a reader missed', () => {
  const trace = new Trace(new VirtualClock());
  for (let count = 1; count <= 10_000; count++) trace.record({ type: 'state', key: 'n', value: count });

  const { events, missed } = trace.read(100, trace.lastSeq);
  expect([events.length, missed]).toEqual([4096, 10_000 - 4096 - 100]);
  expect(events.every(({ seq, value }, index) => seq === value && seq === 5905 + index)).toBe(true);
  expect(trace.read(9998, trace.lastSeq)).toMatchObject({
    events: [{ seq: 9999 }, { seq: 10_000 }],
    missed: 0,
  });
});

test('is bounded in size too, but always has the last event', () => {
  const trace = new Trace(new VirtualClock());
  for (let count = 0; count < 10; count++) trace.record({ type: 'rx', data: '00'.repeat(2 ** 19) });
  expect(trace.read(0, trace.lastSeq).missed).toBe(6);
  trace.record({ type: 'rx', data: '00'.repeat(2 ** 22) });
  expect(trace.read(0, trace.lastSeq).events.map(({ seq }) => seq)).toEqual([11]);
});

test('keeps a shorter past in a large workspace, until its module is opened', () => {
  const trace = new Trace(new VirtualClock());
  const keptAfterFlood = () => {
    trace.shareAmong(1024);
    for (let count = 0; count < 5000; count++) trace.log('info', 'x');
    return trace.read(0, trace.lastSeq).events.length;
  };
  expect(keptAfterFlood()).toBe(256);
  trace.markOpened();
  expect(keptAfterFlood()).toBe(4096);
});
