import { NO_FAULTS } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { VirtualClock } from '../virtual/virtual-clock.ts';
import { Outlet } from './outlet.ts';

function outletWith(faults) {
  const clock = new VirtualClock();
  const start = clock.now();
  const writes: string[] = [];
  const note = (what) => void writes.push(`${clock.now() - start} ${what}`);
  const outlet = new Outlet(
    { write: (bytes) => note(Buffer.from(bytes)), end: () => note('end') },
    () => ({ ...NO_FAULTS, ...faults }),
    { clock, randomBytes: () => Buffer.from('1????') },
  );
  return { outlet, clock, writes };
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
  const { outlet, clock, writes } = outletWith(faults);
  outlet.write(Buffer.from('ab'));
  await clock.advance(10);
  outlet.write(Buffer.from('c'));
  outlet.end();
  await clock.advance(1000);
  expect([writes, outlet.backlog]).toEqual([expected, 0]);
});

test('lets held replies go when the delay is lifted', () => {
  const faults = { delay: 60_000 };
  const { outlet, writes } = outletWith(faults);
  outlet.write(Buffer.from('a'));
  faults.delay = 0;
  outlet.release();
  expect(writes).toEqual(['0 a']);
});
