import { describe, expect, test } from 'vitest';
import { device, typeErrorsIn } from '../../testing/driver-builds.ts';
import { connectedDevice } from '../../testing/rig.ts';

/** `byId` takes the frames that start with its text. Whatever reaches `received` is logged. */
const DRIVER = `
  static tokenize = { delimiter: ';' };
  ask(text, options) { return this.send(text, options); }
  byId(id, options) { return this.send(id, { match: ({ text }) => text.startsWith(id), ...options }); }
  protected received({ text }, command) { this.logger.info(command ? command.text + '<' + text : text); }`;
const concurrent = (count: number) => `${DRIVER} static config = { concurrency: ${count} };`;
const outcomesOf = (calls) => Promise.all(calls.map(({ outcome }) => outcome));

describe('match', () => {
  test('leaves other frames to received, however many, and sends the command once', async () => {
    const { module, call, reply, written } = await connectedDevice(DRIVER);
    const { outcome } = await call('byId', 'a', { maxWaits: 0 });
    await reply('1;2;3;4;5;a=1;a=2;');
    expect([await outcome, written()]).toEqual(['a=1', ['a']]);
    expect(await module.logs()).toEqual(['1', '2', '3', '4', '5', 'a<a=1', 'a=2']);
  });

  test("has its frames judged, and an 'ignore' counts towards maxWaits", async () => {
    const { call, reply, written } = await connectedDevice(`${DRIVER}
      move() { return this.send('m', { maxWaits: 1, match: ({ text }) => text[0] === 'm',
        onReceive: ({ text }) => (text === 'm-done' ? { value: 7 } : 'ignore') }); }`);
    const { outcome } = await call('move');
    await reply('m-ack;x;m-ack;', 'm-done;');
    expect([await outcome, written()]).toEqual([7, ['m', 'm']]);
  });

  test('gives a reply that comes after its timeout to received, and not to the next command', async () => {
    const { module, clock, call, reply } = await connectedDevice(DRIVER);
    const calls = [await call('byId', 'a', { retries: 0 }), await call('byId', 'b')];
    await clock.advance(5000);
    await reply('a=1;b=2;');
    expect([await outcomesOf(calls), await module.logs()]).toEqual([
      ['timeout', 'b=2'],
      ['a=1', 'b<b=2'],
    ]);
  });

  test.each([
    ['JSON.parse', 'driver-error'],
    ['async () => false', 'invalid-option'],
  ])('of %s fails its own command, and leaves the frame for another', async (match, code) => {
    const { call, reply } = await connectedDevice(
      `${concurrent(2)} bad() { return this.send('x', { match: ${match} }); }`,
    );
    const calls = [await call('bad'), await call('byId', 'a')];
    await reply('a=1;');
    expect(await outcomesOf(calls)).toEqual([code, 'a=1']);
  });
});

test.each([
  ['no handler', '', '', undefined],
  [
    'a received that accepts',
    `protected received({ text }, command) { if (!command) this.state.other = text; return 'success'; }`,
    '',
    'event',
  ],
  [
    'an onReceive that returns nothing',
    'protected received({ text }) { this.state.other = text; }',
    'onReceive() {}',
    'event',
  ],
])(
  'with %s, match resolves with its text and until with its texts',
  async (_what, received, option, other) => {
    const { module, call, reply } = await connectedDevice(`static tokenize = { delimiter: ';' }; ${received}
    async both() { return [
      await this.send('a', { match: ({ text }) => text === 'a=1', ${option} }),
      await this.send('b', { until: 'OK', ${option} })]; }`);
    const { outcome } = await call('both');
    await reply('event;a=1;', '1;2;3;4;OK;');
    expect([await outcome, (await module.state()).other]).toEqual([
      ['a=1', ['1', '2', '3', '4', 'OK']],
      other,
    ]);
  },
);

describe('concurrency', () => {
  test('keeps that many in flight, and takes their replies in any order', async () => {
    const { call, reply, written } = await connectedDevice(concurrent(2));
    const calls = [await call('byId', 'a'), await call('byId', 'b'), await call('byId', 'c')];
    expect(written()).toEqual(['a', 'b']);
    await reply('b=2;', 'c=3;a=1;');
    expect(await outcomesOf(calls)).toEqual(['a=1', 'b=2', 'c=3']);
  });

  test('sends a command without match alone and in its turn, unless it awaits no reply', async () => {
    const { call, reply, written } = await connectedDevice(concurrent(3));
    await call('byId', 'a');
    await call('ask', 'note', { wait: false });
    await call('ask', 'plain', { until: 'end' });
    await call('byId', 'b');
    expect(written()).toEqual(['a', 'note']);
    await reply('a=1;');
    expect(written()).toEqual(['a', 'note', 'plain']);
    await reply('end;');
    expect(written()).toEqual(['a', 'note', 'plain', 'b']);
  });

  test('fails what a handler awaits, whether it is in flight or new', async () => {
    const { call, reply, written } = await connectedDevice(`${concurrent(3)}
      first() { return this.byId('a', { onReceive: async () => ({ value: [
        await this.memory.other.catch(({ code }) => code), await this.byId('c').catch(({ code }) => code)] }) }); }
      second() { this.memory.other = this.byId('b'); }`);
    const { outcome } = await call('first');
    await call('second');
    await reply('a=1;');
    expect([await outcome, written()]).toEqual([
      ['deadlock', 'deadlock'],
      ['a', 'b'],
    ]);
  });

  test("counts a reply that came in time, and waited behind another's verdict", async () => {
    const { clock, call, reply, written } = await connectedDevice(`${concurrent(2)}
      slow() { return this.byId('b', { timeout: '1m', onReceive: () => this.schedule.wait('6s') }); }`);
    const { outcome } = await call('byId', 'a');
    await call('slow');
    await reply('b=2;a=1;');
    await clock.advance(6000);
    expect(written()).toEqual(['a', 'b']);
    expect(await outcome).toBe('a=1');
  });

  test('keeps the order of commands that lose their connection', async () => {
    const { clock, network, call, accept, drop } = await connectedDevice(concurrent(3));
    for (const name of ['a', 'b', 'c']) await call('byId', name, { name });
    await drop();
    await clock.advance(250);
    await accept();
    expect(network.last.written).toEqual(['a', 'b', 'c']);
  });

  test('carries commands in flight across a reload', async () => {
    const { module, call, reply, written } = await connectedDevice(concurrent(2));
    const calls = [await call('byId', 'a', { until: 'a.' }), await call('byId', 'b')];
    await reply('a1;');
    await module.save(device(concurrent(1)));
    await reply('b=2;a2;a.;');
    expect([await outcomesOf(calls), written()]).toEqual([
      [['a1', 'a2', 'a.'], 'b=2'],
      ['a', 'b'],
    ]);
  });
});

describe('until', () => {
  test.each([`'OK'`, '/^OK$/gy', `({ text }) => text === 'OK'`])(
    'of %s gathers up to the frame that fits',
    async (until) => {
      const { module, call, reply, written } = await connectedDevice(`${DRIVER} end = ${until};
      list() { return this.send('list', { until: this.end }); }`);
      for (const _ of [1, 2]) {
        const { outcome } = await call('list');
        await reply('1;2;OK Computer;4;', '5;OK;after;');
        expect(await outcome).toEqual(['1', '2', 'OK Computer', '4', '5', 'OK']);
      }
      expect([written(), await module.logs()]).toEqual([
        ['list', 'list'],
        ['after', 'after'],
      ]);
    },
  );

  test('with match gathers only its own frames, and the trace counts them', async () => {
    const { module, call, reply } = await connectedDevice(concurrent(2));
    const calls = [await call('byId', 'a', { until: 'a.' }), await call('byId', 'b', { until: 'b.' })];
    await reply('a1;b1;event;a2;');
    expect((await module.detail()).queue).toMatchObject([{ match: true, gathered: 2 }, { gathered: 1 }]);
    await module.expectTraceToAddUp();
    await reply('b.;a.;');
    expect([await outcomesOf(calls), await module.logs()]).toEqual([
      [
        ['a1', 'a2', 'a.'],
        ['b1', 'b.'],
      ],
      ['event'],
    ]);
  });

  test("has onReceive judge the whole reply, and starts afresh after a 'retry'", async () => {
    const { network, call, reply } = await connectedDevice(`${DRIVER}
      list() { return this.send('list', { until: /OK|BUSY/,
        onReceive: ({ text }, { gathered }) => (text === 'BUSY' ? 'retry' : { value: gathered.join() }) }); }`);
    const { outcome } = await call('list');
    await reply('stale;BUSY;', 'fresh;OK;');
    expect([await outcome, network.connections.length]).toEqual(['fresh,OK', 1]);
  });

  test.each(['times out', 'drops'])('keeps no line of a try that %s half-way', async (how) => {
    const { clock, network, call, accept, reply, drop } = await connectedDevice(DRIVER);
    const { outcome } = await call('ask', 'list', { until: 'OK', name: 'list' });
    const first = network.last;
    await reply('stale;');
    if (how === 'drops') await drop();
    await clock.advance(5000);
    await accept();
    first.reply('late;OK;');
    await reply('fresh;OK;');
    expect([await outcome, network.last.written]).toEqual([['fresh', 'OK'], ['list']]);
  });

  test.each([
    ['throws', `() => { throw new Error('no'); }`, 'x;', 'driver-error'],
    ['never fits', `'OK'`, `${'x'.repeat(500_000)};`.repeat(17), 'reply-too-long'],
  ])(
    'that %s fails, and the rest of its reply reaches no other command',
    async (_how, until, lines, code) => {
      const { clock, network, call, accept, reply } = await connectedDevice(`${DRIVER}
      list() { return this.send('list', { until: ${until} }); }`);
      const calls = [await call('list'), await call('ask', 'next', { until: 'OK' })];
      await reply(`${lines}rest;`, 'OK;');
      await clock.advance(100);
      await accept();
      await reply('own;OK;');
      expect([await outcomesOf(calls), network.connections.length]).toEqual([[code, ['own', 'OK']], 2]);
    },
  );

  test('does not time out while its reply waits for a busy driver', async () => {
    const { clock, call, reply, written } = await connectedDevice(`${concurrent(2)}
      slow() { return this.byId('b', { timeout: '1m', onReceive: () => this.schedule.wait('6s') }); }`);
    const { outcome } = await call('byId', 'a', { until: 'a.' });
    await call('slow');
    await reply('a1;b=2;a.;');
    await clock.advance(6000);
    expect(written()).toEqual(['a', 'b']);
    expect(await outcome).toEqual(['a1', 'a.']);
  });

  test('is typed as resolving with strings', () => {
    const body = `
      async a() { const lines: string[] = await this.send('a', { until: 'OK' }); return lines; }
      async b() { const count: number = await this.send('b', { until: /OK/ }); return count; }
      async c() { const count: number = await this.send('c', { match: ({ text }) => text === 'c' }); return count; }`;
    expect(typeErrorsIn('typed.ts', device(body))).toEqual([
      "3: Type 'string[]' is not assignable to type 'number'.",
    ]);
  });
});

describe('a long poll', () => {
  const POLLING = `${DRIVER} protected async connected() {
    for (;;) this.state.heard = await this.send('idle', { until: 'OK', cancelWith: 'noidle', priority: 99 }); }`;

  test('waits for ever, is cancelled once for other commands, and follows the last of them', async () => {
    const { clock, call, reply, written } = await connectedDevice(POLLING);
    await clock.advance(86_400_000);
    const calls = [await call('ask', 'a', { until: 'OK' }), await call('ask', 'b', { until: 'OK' })];
    expect(written()).toEqual(['idle', 'noidle']);
    await reply('OK;', '1;OK;', '2;OK;');
    expect(await outcomesOf(calls)).toEqual([
      ['1', 'OK'],
      ['2', 'OK'],
    ]);
    expect(written()).toEqual(['idle', 'noidle', 'a', 'b', 'idle']);
  });

  test('that ignores its cancel gets a new connection, and one new loop', async () => {
    const { clock, network, call, accept, reply } = await connectedDevice(POLLING);
    const { outcome } = await call('ask', 'a', { until: 'OK' });
    await clock.advance(5000);
    await accept();
    await reply('1;OK;');
    expect([await outcome, network.last.written]).toEqual([
      ['1', 'OK'],
      ['a', 'idle'],
    ]);
  });

  test('is handed to the new version by a reload', async () => {
    const { module, clock, reply, written } = await connectedDevice(POLLING);
    await module.save(device(POLLING.replace('state.heard', 'state.heardAnew')));
    await reply('OK;');
    await clock.advance(60_000);
    await reply('changed;OK;');
    expect(await module.state()).toMatchObject({ heard: ['OK'], heardAnew: ['changed', 'OK'] });
    expect([written(), (await module.detail()).queue.length]).toEqual([
      ['idle', 'noidle', 'idle', 'idle'],
      1,
    ]);
  });
});

test('context is the very value, whatever it is, and is not traced', async () => {
  const { module, call, reply } = await connectedDevice(`
    own = new Map([['private-note', 1n]]);
    ask() { this.own.self = this.own; return this.send('a', { context: this.own }); }
    protected received(_frame, command) { return { value: command.context === this.own }; }`);
  const { outcome } = await call('ask');
  await reply('x');
  expect(await outcome).toBe(true);
  expect(JSON.stringify(await module.events())).not.toContain('private-note');
});

test.each([
  ['{ until: 5 }', 'options.until: expected text, a RegExp or a function.'],
  [`{ match: 'a' }`, 'options.match: expected a function.'],
  [`{ until: '', wait: false }`, 'no reply reaches `until`'],
  [`{ cancelWith: '' }`, 'options.cancelWith: expected at least one byte.'],
  ['{ maxWaits: NaN }', 'options.maxWaits: expected a whole number, or Infinity.'],
])('the options %s are refused', async (options, message) => {
  const { module } = await connectedDevice(`ask() { return this.send('a', ${options}); }`);
  await expect(module.exec('ask')).rejects.toThrow(message);
});

describe('maxWaits', () => {
  test.each([
    `wait() { return this.send('a', { maxWaits: Infinity }); }`,
    `static defaults = { maxWaits: Infinity }; wait() { return this.send('a'); }`,
    `wait() { this.defaults({ maxWaits: Infinity }); return this.send('a'); }`,
  ])('may be Infinity in %s', async (body) => {
    const { call, reply, written } = await connectedDevice(DRIVER + body);
    await call('wait');
    await reply('x;'.repeat(20));
    expect(written()).toEqual(['a']);
  });

  test('points to match and until as it repeats a command, once in ten minutes', async () => {
    const { module, clock, call, reply } = await connectedDevice(DRIVER);
    for (const pause of [0, 1000, 600_000]) {
      await clock.advance(pause);
      await call('ask', 'a', { maxWaits: 0 });
      await reply('x;', 'x;', 'x;');
    }
    const warnings = (await module.events('log')).filter(({ level }) => level === 'warn');
    expect(warnings).toHaveLength(2);
    expect(warnings[0].message).toMatch(/^The command 'a' is being sent again.*`match`.*`until`/);
  });
});

test.each([
  ['abort', '', 'ACK Bad song index', "The device said 'ACK Bad song index'."],
  ['retry', '', '\x90\x60\x03', 'The device said <90 60 03>.'],
  ['ignore', '', 'x'.repeat(300), `The device said '${'x'.repeat(200)}' and 100 more bytes.`],
  ['abort', '', `${'x'.repeat(195)}it's-secret`, "xx*****' and 6 more bytes."],
  ['abort', `encoding: 'utf-8'`, "caf\xc3\xa9 it's-secret", 'The device said "café ********".'],
])("a last '%s' quotes the frame, masked and bounded (%#)", async (verdict, encoding, frame, quote) => {
  const { module, clock, reply } = await connectedDevice(
    `static tokenize = { ${encoding} };
    ask() { return this.send('a', { retries: 0, maxWaits: 0, onReceive: () => '${verdict}' }); }`,
    { settings: { $password: "it's-secret" } },
  );
  const message = module.exec('ask').catch((error) => error.message);
  await clock.settle();
  await reply(frame);
  expect(await message).toContain(quote);
});
