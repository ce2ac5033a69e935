import { describe, expect, test } from 'vitest';
import { device } from '../../testing/driver-builds.ts';
import { connectedDevice, diallingDevice, latin1 } from '../../testing/rig.ts';

const HOOKS = `
  ask(text, options) { return this.send(text, options); }
  protected connected({ banner }) { this.logger.info('up' + banner); }
  protected disconnected() { this.logger.info('down'); }`;

const pausesOf = async (module) =>
  (await module.events('link'))
    .filter(({ link }) => link.phase === 'down')
    .map(({ link, time }) => link.retryAt - time);

describe('reconnecting', () => {
  test('backs off to 15 seconds, and says why and when', async () => {
    const { module, clock, network } = await diallingDevice('');
    for (let tries = 0; tries < 8; tries++) {
      network.last.refuse();
      const { link } = await module.detail();
      expect(link).toMatchObject({
        phase: 'down',
        address: 'tcp://127.0.0.1:4999',
        reason: { code: 'connection-refused' },
      });
      await clock.advance(link.retryAt - clock.now() - 1);
      expect(network.connections).toHaveLength(tries + 1);
      await clock.advance(1);
    }
    expect(await pausesOf(module)).toEqual([250, 500, 1000, 2000, 4000, 8000, 15_000, 15_000]);
  });

  test('does not thrash a device that accepts and drops, and is quick again after a good spell', async () => {
    const { module, clock, accept, drop } = await diallingDevice('');
    for (const [lasts, pause] of [
      [0, 250],
      [0, 500],
      [0, 1000],
      [10_000, 250],
    ]) {
      await accept();
      await clock.advance(lasts);
      await drop();
      await clock.advance(pause);
    }
    expect(await pausesOf(module)).toEqual([250, 500, 1000, 250]);
  });

  test('keeps the hooks and state.connected in step', async () => {
    const { module, clock, accept, drop } = await diallingDevice(HOOKS);
    await accept();
    await drop();
    await clock.advance(250);
    await accept();
    expect(await module.logs()).toEqual(['up', 'down', 'up']);
    expect((await module.events('state')).map(({ value }) => value)).toEqual([false, true, false, true]);
  });

  test("a poll that connected starts does not pile up, even after an await, while onLoad's goes on", async () => {
    const { module, clock, accept, drop } = await connectedDevice(`
      protected onLoad() { this.schedule.every('1m', () => this.logger.info('always')); }
      protected async connected() { await null; this.schedule.every('1m', () => this.logger.info('poll')); }`);
    await drop();
    await clock.advance(250);
    await accept();
    await clock.advance(60_000);
    expect(await module.logs()).toEqual(['always', 'poll']);
  });

  test('a reply that arrives just before the device hangs up still counts', async () => {
    const { clock, network, call } = await connectedDevice(`${HOOKS}
      protected async received() { await this.schedule.wait(10); return { value: 'heard' }; }`);
    const { outcome } = await call('ask', 'A');
    network.last.reply('a');
    network.last.drop();
    await clock.advance(10);
    expect(await outcome).toBe('heard');
  });

  test.each([
    ['', 'ok'],
    ['static config = { flushBufferOnDisconnect: false };', 'halfok'],
  ])('an unfinished frame with "%s" leaves %s', async (config, expected) => {
    const { module, clock, accept, reply, drop } = await connectedDevice(
      `static tokenize = { delimiter: ';' }; ${config}`,
    );
    await reply('half');
    await drop();
    await clock.advance(250);
    await accept();
    await reply('ok;');
    expect((await module.events('frame')).map(({ data }) => latin1(data))).toEqual([expected]);
  });

  test('a new address reconnects, and new settings do not', async () => {
    const { module, clock, network } = await connectedDevice(
      'where() { return [this.remoteAddress, this.remotePort]; }',
    );
    await module.redefine({ settings: { a: 1 } });
    expect(network.last.closed).toBe(false);
    await module.redefine({ port: 5000 });
    await clock.advance(100);
    expect(network.connections.map(({ endpoint, closed }) => [endpoint.port, closed])).toEqual([
      [4999, true],
      [5000, false],
    ]);
    expect(await module.exec('where')).toEqual(['127.0.0.1', 5000]);
  });
});

describe('a device that goes silent', () => {
  const timeOut = async ({ clock, call }, times) => {
    for (let count = 0; count < times; count++) {
      await call('ask', 'A', { timeout: 10 });
      await clock.advance(30);
    }
  };

  test('is dropped after three unanswered commands in a row', async () => {
    const setup = await connectedDevice(HOOKS);
    await timeOut(setup, 2);
    await setup.reply('still here');
    await timeOut(setup, 2);
    expect((await setup.module.detail()).connected).toBe(true);
    await timeOut(setup, 1);
    expect(await setup.module.detail()).toMatchObject({
      connected: false,
      link: { reason: { code: 'not-answering' } },
    });
  });

  test('on UDP counts as disconnected until its next datagram, and can still be polled', async () => {
    const setup = await connectedDevice(HOOKS, { protocol: 'udp' });
    await timeOut(setup, 3);
    expect(await setup.module.state()).toEqual({ connected: false });
    const { outcome } = await setup.call('ask', 'B');
    await setup.reply('back');
    expect([await outcome, await setup.module.state()]).toEqual(['back', { connected: true }]);
  });
});

describe('waitReady', () => {
  test.each([`'login:'`, '/log\\w+:/'])('holds everything until %s, however it is split', async (prompt) => {
    const { module, call, reply, written } = await connectedDevice(`${HOOKS}
      static tokenize = { delimiter: '\\r' }; static config = { waitReady: ${prompt} };`);
    await call('ask', 'A');
    await reply('Hello\rlo', 'gi');
    expect(await module.detail()).toMatchObject({ connected: false, link: { phase: 'waiting' } });
    expect(written()).toEqual([]);

    await reply('n:rest\rmo');
    expect([await module.logs(), written()]).toEqual([['upHello\rlogin:'], ['A']]);
    expect((await module.events('frame')).map(({ data }) => latin1(data))).toEqual(['rest']);
    expect(latin1((await module.detail()).tokenizer.buffer)).toBe('mo');
  });

  test.each([
    ['/login: */', ['login:  a b\r'], 'login:  ', 'a b'],
    ['/login: */', ['login:', ' ', ' a', ' b\r'], 'login:', 'a b'],
    ['/>/', ['>>a\r'], '>', '>a'],
    ['/>/', ['>', '>a\r'], '>', '>a'],
  ])('keeps all of %s, and no more, out of the first frame of %j', async (prompt, reads, banner, frame) => {
    const { module, reply } = await connectedDevice(`${HOOKS}
      static tokenize = { delimiter: '\\r' }; static config = { waitReady: ${prompt} };`);
    await reply(...reads);
    expect(await module.logs()).toEqual([`up${banner}`]);
    expect((await module.events('frame')).map(({ data }) => latin1(data))).toEqual([frame]);
    await module.expectTraceToAddUp();
  });

  test('gives up on a prompt that never comes', async () => {
    const { module, clock, reply } = await connectedDevice(`${HOOKS} static config = { waitReady: '>' };`);
    await reply('$');
    await clock.advance(10_000);
    expect((await module.detail()).link.reason.code).toBe('not-ready');
    expect(await module.logs()).toEqual([]);
  });

  test('can be set in onLoad', async () => {
    const { module } = await connectedDevice(
      `protected onLoad() { this.config({ waitReady: this.setting('prompt') }); }`,
      { settings: { prompt: '>' } },
    );
    expect((await module.detail()).link.phase).toBe('waiting');
  });
});

describe('make-and-break', () => {
  const MAKE_BREAK = `${HOOKS} static config = { makeBreak: true, inactivityTimeout: '1s' };`;

  test('hangs up when idle, stays connected in state, and dials for the next command', async () => {
    const { module, clock, network, call, accept, reply } = await connectedDevice(MAKE_BREAK);
    await clock.advance(999);
    await reply('activity');
    await clock.advance(999);
    expect(network.last.closed).toBe(false);
    await clock.advance(60_000);
    expect([network.connections.length, network.last.closed]).toEqual([1, true]);
    expect(await module.detail()).toMatchObject({ connected: true, link: { phase: 'idle' } });

    const { outcome } = await call('ask', 'A');
    await accept();
    await reply('a');
    expect([await outcome, await module.logs()]).toEqual(['a', ['up', 'up']]);
  });

  test('serves a device that takes one command a connection', async () => {
    const { clock, network, call, accept, reply, drop } = await connectedDevice(MAKE_BREAK);
    const calls = [await call('ask', 'A'), await call('ask', 'B')];
    await reply('a');
    await drop();
    await clock.advance(100);
    await accept();
    await reply('b');
    expect(await Promise.all(calls.map(({ outcome }) => outcome))).toEqual(['a', 'b']);
    expect(network.last.written).toEqual(['B']);
  });

  test('goes down when the device cannot be reached', async () => {
    const { module, clock, network, call } = await connectedDevice(HOOKS, { makeBreak: true });
    await clock.advance(100);
    const { outcome } = await call('ask', 'A');
    network.last.refuse();
    expect([await outcome, await module.state()]).toEqual(['offline', { connected: false }]);
  });
});

test('forceDisconnect opens a new connection for the rest of the queue', async () => {
  const { module, clock, network, call, accept, reply } = await connectedDevice(HOOKS);
  const { outcome } = await call('ask', 'A', { forceDisconnect: true });
  await call('ask', 'B');
  await reply('a');
  await clock.advance(100);
  await accept();
  expect(await outcome).toBe('a');
  expect(network.connections.map(({ written }) => written)).toEqual([['A'], ['B']]);
  expect(await module.logs()).toEqual(['up', 'down', 'up']);
});

test('disconnect closes the link, which comes back', async () => {
  const { module, clock, network } = await connectedDevice('bye() { this.disconnect(); }');
  await module.exec('bye');
  expect((await module.detail()).link.reason.code).toBe('closed-by-driver');
  await clock.advance(250);
  expect(network.connections.map(({ closed }) => closed)).toEqual([true, false]);
});

test('setConnectedState changes the state and leaves the link alone', async () => {
  const { module, clock } = await connectedDevice('lost() { this.setConnectedState(false); }');
  await module.exec('lost');
  await clock.settle();
  expect(await module.detail()).toMatchObject({
    connected: false,
    state: { connected: false },
    link: { phase: 'open' },
  });
});

test('beforeTransmit changes each try, and fails the command if it throws', async () => {
  const { module, clock, call, written } = await connectedDevice(`${HOOKS}
    static config = { beforeTransmit(command) { if (command.text === 'bad') throw new Error('no'); return [...command.bytes, 0x30 + command.tries]; } };`);
  await call('ask', 'A', { timeout: 10, retries: 1 });
  await clock.advance(20);
  expect(await module.attempt('ask', 'bad')).toBe('driver-error');
  expect(written()).toEqual(['A1', 'A2']);
});

test('wakeDevice reaches only hosts that the module names', async () => {
  const { module, network } = await diallingDevice('wake(...args) { return this.wakeDevice(...args); }', {
    allowHosts: ['127.255.255.255'],
  });
  await module.exec('wake', '00:11:22:33:44:55');
  await module.exec('wake', '00-11-22-33-44-55', '127.255.255.255', 7);
  expect(await module.attempt('wake', '00:11:22:33:44:55', '127.0.0.9')).toBe('host-not-allowed');
  expect(await module.attempt('wake', 'nonsense')).toBe('invalid-mac');
  expect(network.datagrams.map(({ host, port, bytes }) => [host, port, bytes.length])).toEqual([
    ['127.0.0.1', 9, 102],
    ['127.255.255.255', 7, 102],
  ]);
});

describe('the address', () => {
  test.each([
    ['{ tcpPort: 23 }', {}, { protocol: 'tcp', port: 23 }],
    ['{ udpPort: 52381 }', {}, { protocol: 'udp', port: 52381 }],
    ['{ tcpPort: 23, udpPort: 24 }', { protocol: 'udp' }, { protocol: 'udp', port: 24 }],
    ['{ tcpPort: 23 }', { tls: { insecure: true } }, { protocol: 'tls', port: 23 }],
  ])('with meta %s and %j is %j', async (meta, definition, endpoint) => {
    const { network } = await diallingDevice(`static meta = ${meta};`, { port: undefined, ...definition });
    expect(network.last.endpoint).toMatchObject(endpoint);
  });

  test('cannot be chosen by the driver', async () => {
    const { module } = await connectedDevice('');
    const { diagnostics } = await module.save(device(`static config = { host: '127.0.0.9' };`));
    expect(diagnostics[0].message).toMatch(/config.host: there is no such option/);
  });

  test('faults the module while it is missing', async () => {
    const { module } = await diallingDevice('', { host: undefined });
    expect((await module.detail()).error).toMatchObject({
      owner: 'configuration',
      message: expect.stringContaining('"host"'),
    });
    await module.redefine({ host: '127.0.0.1' });
    expect((await module.detail()).status).toBe('running');
  });
});
