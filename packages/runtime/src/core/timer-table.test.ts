import { expect, test } from 'vitest';
import { logic } from '../testing/driver-builds.ts';
import { virtualRig } from '../testing/rig.ts';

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
