import { Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { VirtualClock } from '../../../testkit/src/virtual/virtual-clock.ts';
import { Recorder } from './recorder.ts';
import { Trace } from './trace.ts';

function recorder({ sizeLimit = undefined, error = undefined } = {}) {
  const clock = new VirtualClock();
  const trace = new Trace(clock);
  trace.mask.secrets.add(['hunter2']);
  let text = '';
  const file = new Writable({
    write(chunk, _, done) {
      text += chunk;
      done(error);
    },
  });
  const lines = () =>
    text
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => JSON.parse(line));
  return {
    ...{ clock, trace, lines, size: () => text.length },
    recorder: new Recorder(trace, clock, file, { header: {}, events: [] }, sizeLimit),
    receive: (read: string) => trace.record({ type: 'rx', data: Buffer.from(read).toString('hex') }),
    received: () =>
      lines()
        .map(({ data = '' }) => Buffer.from(data, 'hex'))
        .join(''),
  };
}

test('loses nothing of a burst that is larger than the ring', async () => {
  const { receive, clock, lines } = recorder();
  const seqs = Array.from({ length: 10_000 }, () => receive('A'));
  await clock.advance(100);
  expect(lines().map(({ seq }) => seq)).toEqual(seqs);
});

test('ends at its size limit, and says so in the file and the log', async () => {
  const { receive, clock, lines, size, trace, recorder: running } = recorder({ sizeLimit: 1000 });
  for (let count = 0; count < 100; count++) receive('A');
  await clock.advance(100);
  await running.stop('stopped');
  expect(size()).toBeLessThan(1100);
  expect(lines().filter(({ type }) => type === 'end')).toMatchObject([{ reason: 'size-limit' }]);
  expect(trace.read(100, 101).events).toMatchObject([{ level: 'warn' }]);
});

test.each([0, 2000, 60_000])('masks a secret whose halves come %i ms apart', async (gap) => {
  const { receive, clock, received } = recorder();
  receive('pw hunt');
  await clock.advance(gap);
  receive('er2.');
  await clock.advance(100);
  expect(received()).toBe('pw *******.');
});

test('masks what it has of a secret when it is stopped in the middle of one', async () => {
  const { receive, received, recorder: running } = recorder();
  for (const byte of 'pw hunte') receive(byte);
  await running.stop('stopped');
  expect(received()).toBe('pw *****');
});

test('logs a file that cannot be written', async () => {
  const { trace, recorder: running } = recorder({ error: new Error('The disk is full.') });
  await running.closed;
  expect(trace.read(0, 1).events[0].message).toMatch(/recording stopped.*disk is full/);
});
