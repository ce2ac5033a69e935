import { NO_FAULTS } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { VirtualClock } from '../../../testkit/src/virtual/virtual-clock.ts';
import { FaultInjector } from './fault-injector.ts';

function injectorWith(faults) {
  const clock = new VirtualClock();
  const start = clock.now();
  const writes: string[] = [];
  const note = (what) => void writes.push(`${clock.now() - start} ${what}`);
  const injector = new FaultInjector(
    { write: (bytes) => note(Buffer.from(bytes)), end: () => note('end') },
    () => ({ ...NO_FAULTS, ...faults }),
    { clock, randomBytes: () => Buffer.from('1????') },
  );
  return { injector, clock, writes };
}

test.each([
  [{}, ['0 ab', '10 c', '10 end']],
  [{ split: true }, ['0 a', '2 b', '10 c', '12 end']],
  [{ merge: true }, ['250 abc', '250 end']],
  [{ delay: 100 }, ['100 ab', '110 c', '110 end']],
  [{ junk: true }, ['0 ??ab', '10 ??c', '10 end']],
  [{ silent: true }, ['10 end']],
  [{ delay: 100, junk: true, merge: true }, ['350 ??ab??c', '350 end']],
])('with %j', async (faults, expected) => {
  const { injector, clock, writes } = injectorWith(faults);
  injector.write(Buffer.from('ab'));
  await clock.advance(10);
  injector.write(Buffer.from('c'));
  injector.end();
  await clock.advance(1000);
  expect([writes, injector.backlog]).toEqual([expected, 0]);
});

test('lets held replies go when the delay is lifted', () => {
  const faults = { delay: 60_000 };
  const { injector, writes } = injectorWith(faults);
  injector.write(Buffer.from('a'));
  faults.delay = 0;
  injector.release();
  expect(writes).toEqual(['0 a']);
});
