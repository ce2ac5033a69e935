import { expect, test } from 'vitest';
import { connectedDevice, diallingDevice } from '../../testing/rig.ts';

const FORCED = 'static defaults = { forceDisconnect: true };';
const LOGIN = `this.send('login', { priority: 100, forceDisconnect: false })`;

/** Answers everything for ten seconds, and gives the commands that each new connection had answered. */
async function serve({ clock, network, accept, reply, drop }, { hangsUp }: { hangsUp: boolean }) {
  const served = new Map<unknown, string[]>();
  for (let step = 0; step < 100; step++) {
    const connection = network.last;
    if (!connection.closed) {
      const answered = served.get(connection) ?? [];
      if (!served.has(connection)) await accept();
      served.set(connection, answered);
      while (connection.isOpen && answered.length < connection.written.length) {
        answered.push(connection.written[answered.length]);
        await reply('ok');
        if (hangsUp && answered.at(-1) !== 'login') await drop();
      }
    }
    await clock.advance(100);
  }
  return [...served.values()].map((commands) => commands.join(' '));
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

test.each([
  ['two sends', `this.send('a'); this.send('b');`, ['a', 'b', ''], ['user', 'a', 'b', '']],
  [
    'two sends in turn',
    `await this.send('a'); await this.send('b');`,
    ['a', 'b', ''],
    ['user', 'a', 'b', ''],
  ],
  [
    'a login and an urgent send',
    `${LOGIN}; this.send('a', { priority: 99 });`,
    ['login a', 'login'],
    ['user', 'login a', 'login'],
  ],
  [
    'a new step on each connection',
    `const step = (this.memory.steps ??= ['a', 'b', 'c']).shift(); if (step) this.send(step);`,
    ['a', 'b', 'c', ''],
    ['user', ''],
  ],
])(
  'a link that stays connected goes quiet after %s with forceDisconnect',
  async (_what, sends, atStart, forUser) => {
    const setup = await diallingDevice(
      `${FORCED} protected async connected() { ${sends} } user() { return this.send('user'); }`,
    );
    const { module, network, call, reply } = setup;
    expect(await serve(setup, { hangsUp: false })).toEqual(atStart);
    const { outcome } = await call('user');
    const first = network.last.written.at(-1);
    await reply('ok');
    expect([[first, ...(await serve(setup, { hangsUp: false }))], await outcome]).toEqual([forUser, 'ok']);
    expect(await module.detail()).toMatchObject({ connected: true, queue: [], link: { phase: 'open' } });
    expect(await module.logs()).toEqual([]);
  },
);

test.each([
  [
    'whose commands all differ goes quiet',
    'this.send(String(this.memory.id = (this.memory.id ?? 0) + 1));',
    7,
  ],
  ['that keeps its own pace goes on', `await this.schedule.wait('2s'); this.send('a');`, 5],
])('a connected %s', async (_what, sends, connections) => {
  const setup = await diallingDevice(`${FORCED} protected async connected() { ${sends} }`);
  await serve(setup, { hangsUp: false });
  expect(setup.network.connections).toHaveLength(connections);
});

test('a device that hangs up before forceDisconnect can is not taken for lost', async () => {
  const { clock, network, call, accept, reply, drop } = await connectedDevice(`${FORCED}
    ask(text) { return this.send(text); }
    protected async received({ text }) { await this.schedule.wait(10); return { value: text }; }`);
  const calls = [await call('ask', 'A'), await call('ask', 'B')];
  for (const answer of ['a', 'b']) {
    await reply(answer);
    await drop();
    await clock.advance(100);
    expect(network.last.closed).toBe(false);
    await accept();
  }
  expect(await Promise.all(calls.map(({ outcome }) => outcome))).toEqual(['a', 'b']);
});

test.each([
  ['the device hangs up after its reply', '{}', true],
  ['its reply is left unfinished', `{ until() { throw new Error('no'); } }`, false],
])('a send in connected is repeated ever less often when %s', async (_what, options, hangsUp) => {
  const setup = await diallingDevice(`protected connected() { this.send('a', ${options}); }`);
  expect((await serve(setup, { hangsUp })).length).toBeLessThan(9);
});
