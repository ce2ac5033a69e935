import { expect, test } from 'vitest';
import { VirtualClock } from '../../../testkit/src/virtual/virtual-clock.ts';
import { logic } from '../testing/driver-builds.ts';
import { virtualRig } from '../testing/rig.ts';
import { TimerTable } from './timer-table.ts';

async function scheduled(code) {
  const { rig, clock } = await virtualRig();
  await rig.add({
    subject: {
      source: logic(
        `go() { const { schedule } = this; const tick = () => this.logger.info('tick'); ${code} }`,
      ),
    },
  });
  const module = rig.module('subject');
  const start = clock.now();
  await module.exec('go');
  return async (milliseconds) => {
    await clock.advance(milliseconds);
    return (await module.events('log')).map(({ time }) => (time - start) / 1000);
  };
}

test.each([
  [`schedule.in('1m30s', tick);`, [90]],
  ['schedule.in(1500, tick);', [1.5]],
  [`schedule.every('100s', tick);`, [100, 200, 300]],
  [`schedule.at('2030-01-01T00:02:05Z', tick);`, [125]],
  ['schedule.at(new Date(0), tick);', [0]],
  [`schedule.cron('*/2 * * * *', tick, { timezone: 'UTC' });`, [120, 240]],
  [`schedule.cron('3 9 * * *', tick, { timezone: 'Asia/Tokyo' });`, [180]],
  [`schedule.wait('2s').then(tick);`, [2]],
  [`const timer = schedule.every('1s', () => { tick(); timer.cancel(); });`, [1]],
  [
    `schedule.every('1s', tick); schedule.in('5s', tick); schedule.in('2.5s', () => schedule.clear());`,
    [1, 2],
  ],
])('%s runs at %j seconds', async (code, times) => {
  expect(await (await scheduled(code))(300_000)).toEqual(times);
});

test.each([
  [`schedule.in('30', tick);`, "'30' is not a duration"],
  ['schedule.in(-1, tick);', '-1 is not a duration'],
  ['schedule.every(0, tick);', 'at least 1 ms'],
  [`schedule.at('teatime', tick);`, "'teatime' is not a time"],
  [`schedule.cron('61 * * * *', tick);`, "'61 * * * *' is not valid"],
  [`schedule.cron('* * * * *', tick, { timezone: 'Mars/Olympus' });`, 'Mars/Olympus'],
  [`schedule.in('1s');`, 'needs a function'],
  [`for (;;) schedule.in('1h', tick);`, 'limit of 10000 timers'],
])('%s is refused', async (code, words) => {
  await expect(scheduled(code)).rejects.toThrow(words);
});

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const cron = (pattern) => ({ cron: pattern, timezone: 'UTC' });
const at = (time) => ({ at: Date.parse(`2030-01-${time}Z`) });

// Each starts at 17:58 on the 10th. The clock is set 150 s later, at 18:00:30, and then runs for `duration`.
test.each([
  [cron('*/2 * * * *'), -4 * HOUR, 4 * MINUTE, ['10 18:00', '10 14:02', '10 14:04']],
  [cron('0 18 * * *'), -4 * HOUR, 5 * HOUR, ['10 18:00', '10 18:00']],
  [cron('0 18 * * *'), 33 * HOUR, 16 * HOUR, ['10 18:00', '12 18:00']],
  [cron('0 18 * * *'), 48 * HOUR - 40_000, HOUR, ['10 18:00', '12 18:00']],
  [cron('0 18 * * *'), -2 * MINUTE, HOUR, ['10 18:00']],
  [cron('2 18 * * *'), 3 * MINUTE, HOUR, ['10 18:04']],
  [{ every: HOUR }, -4 * HOUR, 2 * HOUR, ['10 14:58', '10 15:58']],
  [{ every: HOUR }, 30 * MINUTE, 2 * HOUR, ['10 19:28', '10 20:28']],
  [{ every: HOUR }, 48 * HOUR, 2 * HOUR, ['12 18:58', '12 19:58']],
  [at('10T18:30'), -4 * HOUR, 5 * HOUR, ['10 18:30']],
  [at('10T18:30'), 48 * HOUR, HOUR, ['12 18:01']],
])('%j, when the clock is set by %i ms', async (rule, step, duration, expected) => {
  const elapsed = new VirtualClock();
  let offset = Date.parse('2030-01-10T17:58Z') - elapsed.now();
  const clock = { now: () => elapsed.now() + offset, after: (delay, action) => elapsed.after(delay, action) };
  const runs = [];
  const note = () => runs.push(new Date(clock.now()).toISOString().slice(8, 16).replace('T', ' '));
  new TimerTable(clock, note).start(1, rule);
  await elapsed.advance(150_000);
  offset += step;
  await elapsed.advance(duration);
  expect(runs).toEqual(expected);
});
