import { describe, expect, test } from 'vitest';
import { connectedDevice, diallingDevice } from '../../testing/rig.ts';

/** The device's reply is the verdict: `success`, `retry`, `abort` or `ignore`. */
const DRIVER = `
  static tokenize = { delimiter: '\\r' };
  ask(text, options) { return this.send(text, options); }
  protected received(frame, command) {
    this.state.last = [frame.text, command?.text, command?.tries];
    if (frame.text.startsWith('=')) return { value: frame.text.slice(1) };
    if (frame.text !== 'nothing') return frame.text;
  }`;

async function queueOf(more = '', start = connectedDevice) {
  const setup = await start(DRIVER + more);
  const ask = async (text, options = {}) => setup.call('ask', text, options);
  const succeed = (times) => setup.reply(...Array(times).fill('success\r'));
  return { ...setup, ask, succeed };
}

describe('verdicts', () => {
  test.each([
    ['success', null],
    ['=42', '42'],
    ['abort', 'aborted'],
    ['done', 'invalid-verdict'],
  ])('%s settles the command as %s', async (verdict, expected) => {
    const { ask, reply, written } = await queueOf();
    const { outcome } = await ask('A');
    await reply(`${verdict}\r`);
    expect([await outcome, written()]).toEqual([expected, ['A']]);
  });

  test('retry sends it twice more, and tells the handler which try it is', async () => {
    const { module, ask, reply, written } = await queueOf();
    const { outcome } = await ask('A');
    await reply('retry\r', 'retry\r', 'retry\r');
    expect([await outcome, written()]).toEqual(['retries-exhausted', ['A', 'A', 'A']]);
    expect((await module.state()).last).toEqual(['retry', 'A', 3]);
  });

  test.each(['ignore', 'nothing'])(
    '%s keeps waiting three times, and the fourth causes a retry',
    async (verdict) => {
      const { ask, reply, written } = await queueOf();
      const { outcome } = await ask('A', { retries: 1 });
      await reply(`${verdict}\r`.repeat(3));
      expect(written()).toEqual(['A']);
      await reply(`${verdict}\r`);
      expect(written()).toEqual(['A', 'A']);
      await reply(`${verdict}\r`.repeat(4));
      expect(await outcome).toBe('max-waits');
    },
  );

  test('a handler that throws fails its command, and the queue moves on', async () => {
    const { call, ask, reply, written } = await queueOf(
      `bad() { return this.send('A', { onReceive() { throw new Error('x'); } }); }`,
    );
    const { outcome } = await call('bad');
    await ask('B');
    await reply('any\r');
    expect([await outcome, written()]).toEqual(['driver-error', ['A', 'B']]);
  });

  test('onReceive takes the place of received, and its value need not be JSON', async () => {
    const { module, call, reply } = await queueOf(`
      async own() { return (await this.send('A', { onReceive: (frame) => ({ value: () => frame.hex }) }))(); }`);
    const { outcome } = await call('own');
    await reply('\xff\r');
    expect([await outcome, (await module.state()).last]).toEqual(['ff', undefined]);
  });

  test('frames wait for an async verdict, in order', async () => {
    const { module, clock, call, reply } = await queueOf(`
      slow() { return this.send('A', { onReceive: async () => { await this.schedule.wait(100); return 'success'; } }); }`);
    const { outcome } = await call('slow');
    await reply('one\rtwo\r');
    expect((await module.state()).last).toBeUndefined();
    await clock.advance(100);
    expect([await outcome, (await module.state()).last]).toEqual([null, ['two', null, null]]);
  });

  test('a verdict that comes after its try timed out settles nothing', async () => {
    const { clock, call, reply, written } = await queueOf(`
      slow() { return this.send('A', { timeout: 100, retries: 1, onReceive: async () => { await this.schedule.wait(150); return 'success'; } }); }`);
    const { outcome } = await call('slow');
    await reply('one\r');
    await clock.advance(200);
    expect([await outcome, written()]).toEqual(['timeout', ['A', 'A']]);
  });

  test('a frame that arrived before a command was sent is not its reply', async () => {
    const { module, ask, reply } = await queueOf();
    await ask('A');
    await ask('B');
    await reply('success\rsuccess\r');
    expect((await module.detail()).queue).toMatchObject([{ data: '42', phase: 'sent' }]);
  });

  test('with no received, any frame is the reply', async () => {
    const { call, reply } = await connectedDevice(`ask() { return this.send('A'); }`);
    const { outcome } = await call('ask');
    await reply('hello');
    expect(await outcome).toBe('hello');
  });
});

describe('order', () => {
  test('is by priority, and in turn among equals', async () => {
    const { ask, succeed, written } = await queueOf();
    for (const [text, priority] of [['first'], ['low', 49], ['a'], ['high', 51], ['b', 50]])
      await ask(text, { priority });
    await succeed(4);
    expect(written()).toEqual(['first', 'high', 'a', 'b', 'low']);
  });

  test('a retry gets a bonus of 20', async () => {
    const { ask, reply, succeed, written } = await queueOf();
    for (const [text, priority] of [
      ['again', 50],
      ['69', 69],
      ['71', 71],
    ])
      await ask(text, { priority });
    await reply('retry\r');
    await succeed(2);
    expect(written()).toEqual(['again', '71', 'again', '69']);
  });

  test('so does a command sent while handling a reply', async () => {
    const { call, ask, succeed, written } = await queueOf(`
      chain() { this.send('first', { onReceive: () => { this.send('follow-up'); return 'success'; } }); }`);
    await call('chain');
    await ask('69', { priority: 69 });
    await ask('71', { priority: 71 });
    await succeed(3);
    expect(written()).toEqual(['first', '71', 'follow-up', '69']);
  });

  test('the next step of an awaited sequence competes with what is queued', async () => {
    const { call, ask, succeed, written } = await queueOf(`
      async login() { await this.send('user', { priority: 99 }); await this.send('password', { priority: 99 }); }`);
    await call('login');
    await ask('poll');
    await succeed(2);
    expect(written()).toEqual(['user', 'password', 'poll']);
  });

  test('a name replaces the queued command in its turn, and leaves the one in flight alone', async () => {
    const { ask, succeed, written } = await queueOf();
    const calls = [
      await ask('V1', { name: 'v' }),
      await ask('V2', { name: 'v' }),
      await ask('other'),
      await ask('V3', { name: 'v' }),
    ];
    await succeed(3);
    expect(written()).toEqual(['V1', 'V3', 'other']);
    expect(await Promise.all(calls.map(({ outcome }) => outcome))).toEqual([null, 'replaced', null, null]);
  });

  test('a retry never undoes a newer command of its name', async () => {
    const { ask, reply, succeed, written } = await queueOf();
    const { outcome } = await ask('V1', { name: 'v' });
    await ask('V2', { name: 'v' });
    await reply('retry\r');
    await succeed(1);
    expect([await outcome, written()]).toEqual(['replaced', ['V1', 'V2']]);
  });

  test('clearQueue rejects what waits', async () => {
    const { ask, succeed, written } = await queueOf();
    await ask('first');
    const dropped = [await ask('a'), await ask('b', { name: 'b' })];
    await ask('stop', { clearQueue: true });
    await succeed(2);
    expect(written()).toEqual(['first', 'stop']);
    expect(await Promise.all(dropped.map(({ outcome }) => outcome))).toEqual(['cleared', 'cleared']);
  });
});

describe('time', () => {
  test('each try waits 5 seconds', async () => {
    const { clock, ask, written } = await queueOf();
    const { outcome } = await ask('A');
    await clock.advance(4999);
    expect(written()).toEqual(['A']);
    await clock.advance(10_001);
    expect([await outcome, written()]).toEqual(['timeout', ['A', 'A', 'A']]);
  });

  test('wait: false settles as it is sent', async () => {
    const { module, written } = await queueOf();
    await module.exec('ask', 'A', { wait: false });
    await module.exec('ask', 'B', { wait: false });
    expect(written()).toEqual(['A', 'B']);
  });

  test('delay keeps a gap on both sides of its command', async () => {
    const { module, clock, ask } = await queueOf();
    for (const delay of [0, 100, 0, 0]) await ask('x', { wait: false, delay });
    await clock.advance(1000);
    const times = (await module.events('tx')).map(({ time }) => time);
    expect(times.map((time) => time - times[0])).toEqual([0, 100, 200, 200]);
  });

  test('delayOnReceive counts from the reply, and chatter does not prolong it', async () => {
    const { clock, ask, reply, written } = await queueOf(`static defaults = { delayOnReceive: '0.1s' };`);
    await ask('A');
    await ask('B');
    await clock.advance(500);
    await reply('success\r');
    await clock.advance(99);
    await reply('chatter\r');
    expect(written()).toEqual(['A']);
    await clock.advance(1);
    expect(written()).toEqual(['A', 'B']);
  });

  test('defaults can change while the driver runs, and an undefined option leaves them alone', async () => {
    const { clock, call } = await queueOf(`
      hurry() { this.defaults({ timeout: 10, retries: 0 }); return this.send('A', { timeout: undefined }); }`);
    const { outcome } = await call('hurry');
    await clock.advance(10);
    expect(await outcome).toBe('timeout');
  });
});

describe('without a link', () => {
  test('every command waits for the first attempt', async () => {
    const { ask, accept, written } = await queueOf('', diallingDevice);
    await ask('A');
    await accept();
    expect(written()).toEqual(['A']);
  });

  test('if that fails, only named ones go on waiting', async () => {
    const { module, clock, network, ask, accept, written } = await queueOf('', diallingDevice);
    const early = await ask('early');
    await ask('named', { name: 'n' });
    network.last.refuse();

    expect(await early.outcome).toBe('offline');
    await expect(module.exec('ask', 'late')).rejects.toThrow(/link is down.*refused/);
    await clock.advance(60_000);
    await accept();
    expect(written()).toEqual(['named']);
  });

  test.each([
    [{}, '', 'disconnected'],
    [{ name: 'n' }, '', null],
    [{ name: 'n', retries: 0 }, '', 'disconnected'],
    [{ name: 'n' }, 'static config = { clearQueueOnDisconnect: true };', 'disconnected'],
  ])('the command in flight with %j %s ends as %s', async (options, config, expected) => {
    const { clock, ask, drop, accept, succeed } = await queueOf(config);
    const { outcome } = await ask('A', options);
    await drop();
    await clock.advance(250);
    await accept();
    await succeed(1);
    expect(await outcome).toBe(expected);
  });

  test("connected's login goes before the commands that waited", async () => {
    const { ask, accept, succeed, written } = await queueOf(
      `protected connected() { this.send('login', { priority: 99 }); }`,
      diallingDevice,
    );
    await ask('A');
    await accept();
    await succeed(1);
    expect(written()).toEqual(['login', 'A']);
  });
});

describe('misuse', () => {
  test('the queue is bounded, and failures that nobody awaits harm nothing', async () => {
    const { module, drop } = await queueOf(`
      flood() { for (let n = 0; n <= 1000; n++) this.send('x'); return this.send('one too many'); }`);
    expect(await module.attempt('flood')).toBe('queue-full');
    await drop();
    expect(await module.detail()).toMatchObject({ status: 'running', queue: [] });
    expect(await module.logs()).toEqual([]);
  });

  test('the queue is bounded in bytes too', async () => {
    const { module, clock } = await queueOf(`
      private big = 'x'.repeat(2 ** 20);
      flood() { for (let n = 0; n < 18; n++) this.schedule.in(n + 1, () => this.send(this.big)); }`);
    await module.exec('flood');
    await clock.advance(18);
    expect((await module.detail()).queue).toHaveLength(17);
    expect((await module.events('settled')).at(-1).error.code).toBe('queue-full');
  });

  test('a device that stops reading holds the queue, not the socket', async () => {
    const { network, clock, ask, written } = await queueOf();
    network.last.stall();
    for (const text of 'ABC') await ask(text, { wait: false });
    expect(written()).toEqual(['A']);
    network.last.drain();
    await clock.settle();
    expect(written()).toEqual(['A', 'B', 'C']);
  });

  test.each([
    ['directly', `async () => { await this.send('B'); return 'success'; }`],
    ['by returning it', `() => this.send('B')`],
    ['through a method', `async () => { await this.indirect(); return 'success'; }`],
    ['through Promise.all', `async () => { await Promise.all([this.send('B'), 1]); return 'success'; }`],
    ['after a pause', `async () => { await this.schedule.wait(0); await this.send('B'); return 'success'; }`],
  ])('a handler that awaits a send %s is told so at once', async (_, handler) => {
    const { module, call, reply, written } = await queueOf(`
      private async indirect() { return await this.send('B'); }
      go() { return this.send('A', { onReceive: ${handler} }); }`);
    const { outcome } = await call('go');
    await reply('x\r');
    expect([await outcome, written()]).toEqual(['deadlock', ['A']]);
    expect((await module.logs())[0]).toMatch(/until the handler that awaits it/);
  });

  test('a handler may send without waiting, and one for an unsolicited frame may wait', async () => {
    const { call, reply, written } = await connectedDevice(`
      go() { return this.send('A', { onReceive: async () => { this.send('B').catch(() => {}); await this.schedule.wait(0); return 'success'; } }); }
      protected async received(frame, command) { if (!command) await this.send('C').then(() => this.send('D')); return 'success'; }`);
    const { outcome } = await call('go');
    await reply('a', 'b', 'unsolicited', 'c');
    expect([await outcome, written()]).toEqual([null, ['A', 'B', 'C', 'D']]);
  });

  test.each([
    [`'A', { delay_on_receive: 5 }`, 'invalid-option', 'Use delayOnReceive'],
    [`'A', { retries: -1 }`, 'invalid-option', 'options.retries'],
    [`'A', { wait: false, onReceive() {} }`, 'invalid-option', 'onReceive'],
    [`'€'`, 'invalid-data', "'€' does not fit in a byte"],
    [`'日', { encoding: 'windows-1252' }`, 'invalid-data', "'日' is not in the encoding"],
    ['[1, 256]', 'invalid-data', '256, at index 1'],
    [`'8 1', { hexString: true }`, 'invalid-data', "'8' is not hex"],
    ['undefined', 'invalid-data', 'got undefined'],
  ])('send(%s) names its mistake at its line, awaited or not', async (args, code, words) => {
    const { module, clock, written } = await connectedDevice(
      `go(awaited) {\nconst sent = this.send(${args}); if (awaited) return sent; }`,
    );
    await expect(module.exec('go', true)).rejects.toMatchObject({
      code,
      message: expect.stringContaining(words),
    });
    await module.exec('go', false);
    await clock.settle();
    expect((await module.events('log')).map(({ source }) => source.line)).toEqual([2, 2]);
    expect(written()).toEqual([]);
  });
});
