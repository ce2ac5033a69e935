import { describe, expect, test } from 'vitest';
import { device, logic } from '../testing/driver-builds.ts';
import { connectedDevice, diallingDevice, latin1 } from '../testing/rig.ts';

const lines = (name, more = '') => `
  static tokenize = { delimiter: '\\r' };
  ask(text, options) { return this.send(text, options); }
  protected received(frame) { this.state.last = '${name}:' + frame.text; return { value: '${name}' }; }
  ${more}`;

describe('a reload', () => {
  test('keeps the socket, the buffer, the queue, the state and the memory', async () => {
    const { module, network, call, reply, written } = await connectedDevice(
      lines('old', `protected onLoad() { this.state.kept = 1; this.memory.token = new Map([['a', 7]]); }`),
    );
    const first = await call('ask', 'A');
    const second = await call('ask', 'B');
    await reply('hal');

    const result = await module.save(device(lines('new', `token() { return this.memory.token.get('a'); }`)));
    await reply('f\r');

    expect(result).toEqual({ reloaded: ['dut'], diagnostics: [] });
    expect(await module.state()).toEqual({ connected: true, kept: 1, last: 'new:half' });
    await reply('two\r');
    expect([await first.outcome, await second.outcome]).toEqual(['new', 'new']);
    expect(await module.exec('token')).toBe(7);
    expect(written()).toEqual(['A', 'B']);
    expect(network.connections).toHaveLength(1);
  });

  test('runs the hooks in order, and says that the connection is resumed', async () => {
    const hooks = (name) => `
      protected onLoad() { this.logger.info('${name} load'); }
      protected onUnload() { this.logger.info('${name} unload'); }
      protected connected({ resumed }) { this.logger.info('${name} connected', resumed); }
      protected disconnected() { this.logger.info('${name} disconnected'); }`;
    const { module } = await connectedDevice(hooks('old'));
    await module.save(device(hooks('new')));
    expect(await module.logs()).toEqual([
      'old load',
      'old connected false',
      'old unload',
      'new load',
      'new connected true',
    ]);
  });

  test('does not call connected while the link is down', async () => {
    const { module } = await diallingDevice('');
    await module.save(device(`protected connected() { this.logger.info('connected'); }`));
    expect(await module.logs()).toEqual([]);
  });

  test("ends the old version's timers and subscriptions", async () => {
    const { module, clock } = await connectedDevice(`
      protected onLoad() {
        this.schedule.every('1s', () => this.logger.info('tick'));
        this.subscribe('x', () => this.logger.info('heard'));
      }`);
    await module.save(device('set() { this.state.x = 1; }'));
    await module.exec('set');
    await clock.advance(5000);
    expect(await module.logs()).toEqual([]);
    expect((await module.detail()).subscriptions).toEqual([]);
  });

  test('reads the buffered bytes again with a changed tokeniser, and they can answer the command in flight', async () => {
    const { module, call, reply } = await connectedDevice(lines('old'));
    const { outcome } = await call('ask', 'A');
    await reply('one\ntw');
    await module.save(device(lines('new').replace('\\r', '\\n')));

    expect(await outcome).toBe('new');
    const { state, tokenizer } = await module.detail();
    expect([state.last, latin1(tokenizer.buffer)]).toEqual(['new:one', 'tw']);
  });

  test('lets a call that is under way finish with the old code', async () => {
    const { module, clock, call, reply, written } = await connectedDevice(
      lines(
        'old',
        `async slow() { await this.send('A'); await this.schedule.wait('2s'); await this.send('B'); return 'done'; }`,
      ),
    );
    const { outcome } = await call('slow');
    await module.save(device(lines('new')));
    await reply('a\r');
    await clock.advance(2000);
    await reply('b\r');
    expect(await outcome).toBe('done');
    expect(written()).toEqual(['A', 'B']);
  });

  const PAUSING = `await this.schedule.wait(100); await this.schedule.wait(100); return { value: 'old' };`;
  const ON_RECEIVE = `protected connected() { this.ask({ onReceive: async () => { ${PAUSING} } }); }`;
  const RECEIVED = `protected connected() { this.ask(); } protected async received() { ${PAUSING} }`;
  test.each([
    ['an onReceive that has paused', ON_RECEIVE, 'before'],
    ['an onReceive whose reply is still to come', ON_RECEIVE, 'after'],
    ['a received that has paused', RECEIVED, 'before'],
  ])('lets %s give its verdict, though no call waits for it', async (_, handler, replyComes) => {
    const { module, clock, reply, written } = await connectedDevice(`
      private async ask(options) { this.state.result = await this.send('A', options); }
      ${handler}`);
    if (replyComes === 'before') await reply('a');
    await module.save(device());
    if (replyComes === 'after') await reply('a');
    await clock.advance(6000);
    expect([written(), (await module.state()).result]).toEqual([['A'], 'old']);
  });

  test("ends the old version's waits while only the new one has a verdict to give", async () => {
    const { module, clock, call, reply } = await connectedDevice(`
      protected onLoad() { this.poll(); }
      private async poll() { await this.send('A'); await this.schedule.wait(10); this.state.late = true; }`);
    await module.save(
      device(`
        ask() { return this.send('B'); }
        protected async received(frame) { if (frame.text === 'b') await this.schedule.wait(100); return 'success'; }`),
    );
    const { outcome } = await call('ask');
    await reply('a');
    await reply('b');
    await clock.advance(100);
    await outcome;
    expect(await module.state()).toEqual({ connected: true });
  });

  test('gives up on a call after the deadline, and the old code can do nothing more', async () => {
    const { module, clock, call } = await connectedDevice(`
      async stuck() { await new Promise((resolve) => { this.memory.release = resolve; }); this.state.late = true; }`);
    const { outcome } = await call('stuck');
    await module.save(device('release() { this.memory.release(); }'));
    await clock.advance(10_000);
    await module.exec('release');

    expect(await outcome).toBe('reloaded');
    expect(await module.state()).toEqual({ connected: true });
  });

  test('can turn a device driver into logic and back', async () => {
    const { module, network, accept } = await connectedDevice('');
    await module.save(logic());
    expect(network.last.closed).toBe(true);
    expect(await module.detail()).toMatchObject({ kind: 'logic', link: { phase: 'none' } });
    expect(await module.state()).toEqual({});

    await module.save(device());
    await accept();
    expect(await module.state()).toEqual({ connected: true });
  });

  test('a thousand times over fits in the sandbox', async () => {
    const { rig, module, reply } = await connectedDevice(
      lines('big', `private ballast = new Array(20_000).fill(0); private self = this;`),
    );
    for (let count = 0; count < 1000; count++) {
      rig.plan.drivers['drivers/dut.ts'].revision++;
      await rig.apply();
    }
    await reply('x\r');
    expect(await module.detail()).toMatchObject({
      status: 'running',
      version: 1001,
      state: { last: 'big:x' },
    });
  });
});

describe('a version that will not load', () => {
  test.each([
    [
      'a constructor that throws',
      `\nconstructor() { super(); this.state.x = 1; this.send('X');\nthrow new Error('no'); }`,
      3,
      'Error: no',
    ],
    [
      'a misspelt option',
      `\n\nstatic tokenize = { msg_length: 4 };`,
      3,
      'tokenize.msg_length: there is no such option. Use msgLength.',
    ],
    [
      'contradictory options',
      `\nstatic tokenize = { delimiter: 'x', msgLength: 4 };`,
      2,
      /delimiter.*msgLength/,
    ],
    ['a pattern that matches nothing', `\nstatic tokenize = { delimiter: /x*/ };`, 2, /delimiter.*empty/],
    [
      'a delimiter that is not bytes',
      `\nstatic tokenize = { delimiter: '€' };`,
      2,
      /tokenize.delimiter: '€' does not fit/,
    ],
    [
      'an unknown encoding',
      `\nstatic tokenize = { delimiter: 'x', encoding: 'klingon' };`,
      2,
      /'klingon' is not a known encoding/,
    ],
    [
      'a bad default',
      `\nstatic defaults = { timeout: 'soon' };`,
      2,
      /defaults.timeout: 'soon' is not a duration/,
    ],
    ['an empty prompt', `\nstatic config = { waitReady: '' };`, 2, /waitReady has to match/],
    ['a field that hides the state', 'state = {};', 1, /`state` hides/],
  ])('leaves the old one answering: %s', async (_, body, line, message) => {
    const { module, reply, written } = await connectedDevice(lines('old'));
    const result = await module.save(device(body));
    await reply('x\r');

    expect(result.reloaded).toEqual([]);
    expect(result.diagnostics).toMatchObject([
      { file: 'drivers/dut.ts', line, message: expect.stringMatching(message) },
    ]);
    expect(await module.state()).toEqual({ connected: true, last: 'old:x' });
    expect(written()).toEqual([]);
    expect((await module.save(device(lines('new')))).diagnostics).toEqual([]);
  });

  test('leaves the old one answering when it does not compile', async () => {
    const { module, reply } = await connectedDevice(lines('old'));
    expect((await module.save('class {')).reloaded).toEqual([]);
    await reply('x\r');
    expect(await module.state()).toMatchObject({ last: 'old:x' });
  });

  test('faults a module that has nothing else to run, until a good save', async () => {
    const { module } = await diallingDevice(`constructor() { super(); throw new Error('no'); }`);
    expect(await module.detail()).toMatchObject({
      status: 'faulted',
      error: { message: 'Error: no', source: { line: 1 } },
    });
    await module.save('export default class NotADriver {}');
    expect((await module.detail()).error.code).toBe('not-a-driver');
    await module.save(device());
    expect(await module.detail()).toMatchObject({ status: 'running', error: undefined });
  });
});

test("a constructor's sends, timers and state wait for its version to take over", async () => {
  const { module, clock, written } = await connectedDevice(
    `
    private timer = this.schedule.in('1s', () => { this.state.fired = true; });
    constructor() { super(); this.state.early = this.setting('a'); this.send('X'); }`,
    { settings: { a: 5 } },
  );
  await clock.advance(1000);
  expect(await module.state()).toEqual({ connected: true, early: 5, fired: true });
  expect(written()).toEqual(['X']);
});

test('a restart starts from nothing, while a stop and a start keep the state', async () => {
  const { module, network, call } = await connectedDevice(
    lines(
      'v',
      `mark() { this.state.x = 1; this.memory.y = 2; } recall() { return [this.state.x, this.memory.y]; }`,
    ),
  );
  await module.exec('mark');
  const pending = await call('ask', 'A');

  expect(await module.control('stop')).toMatchObject({
    status: 'stopped',
    connected: false,
    state: { connected: false, x: 1 },
  });
  expect([network.last.closed, await pending.outcome]).toEqual([true, 'module-not-running']);
  expect(await module.attempt('recall')).toBe('module-not-running');

  await module.control('start');
  expect(await module.exec('recall')).toEqual([1, null]);
  await module.control('restart');
  expect(await module.exec('recall')).toEqual([null, null]);
  expect(network.connections).toHaveLength(3);
});
