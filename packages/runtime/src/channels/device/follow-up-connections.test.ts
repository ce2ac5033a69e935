import { expect, test } from 'vitest';
import { diallingDevice } from '../../testing/rig.ts';

const FORCED = 'static defaults = { forceDisconnect: true };';
const LOGIN = `this.send('login', { priority: 100, forceDisconnect: false })`;

/** Answers everything for ten seconds, and gives the commands that each new connection had answered. */
async function serve({ clock, network, accept, reply, drop }, { hangsUp }: { hangsUp: boolean }) {
  const served: string[][] = [];
  for (let step = 0; step < 100; step++) {
    const connection = network.last;
    if (!connection.closed) {
      const answered: string[] = [];
      await accept();
      while (connection.isOpen && answered.length < connection.written.length) {
        answered.push(connection.written[answered.length]);
        await reply('ok');
        if (hangsUp && answered.at(-1) !== 'login') await drop();
      }
      served.push(answered);
    }
    await clock.advance(100);
  }
  return served.map((commands) => commands.join(' '));
}

test.each([
  ['two sends', FORCED, `this.send('a'); this.send('b');`, ['a', 'b'], ['user', 'a', 'b']],
  [
    'two sends in turn',
    FORCED,
    `await this.send('a'); await this.send('b');`,
    ['a', 'b'],
    ['user', 'a', 'b'],
  ],
  ['an urgent send', FORCED, `this.send('a', { priority: 99 });`, ['a'], ['a', 'user']],
  [
    'a login and two sends',
    FORCED,
    `${LOGIN}; this.send('a'); this.send('b');`,
    ['login a', 'login b'],
    ['login user', 'login a', 'login b'],
  ],
  [
    'two sends to a device that hangs up',
    '',
    `this.send('a'); this.send('b');`,
    ['a', 'b'],
    ['user', 'a', 'b'],
  ],
])('make-and-break goes quiet after %s in connected', async (_what, defaults, sends, atStart, forUser) => {
  const setup = await diallingDevice(
    `${defaults} protected async connected() { ${sends} } user() { return this.send('user'); }`,
    { makeBreak: true },
  );
  const hangsUp = defaults === '';
  expect(await serve(setup, { hangsUp })).toEqual(atStart);
  const { outcome } = await setup.call('user');
  expect([await serve(setup, { hangsUp }), await outcome]).toEqual([forUser, 'ok']);
  expect(await setup.module.detail()).toMatchObject({ queue: [], link: { phase: 'idle' } });
  expect(await setup.module.logs()).toEqual([]);
});
