import { expect, test } from 'vitest';
import { connectedDevice, latin1 } from '../../testing/rig.ts';

const COLLECT =
  'protected received(frame) { this.state.frames = [...(this.state.frames ?? []), frame.text]; }';

test('junk is discarded, frames are delivered and the rest is buffered', async () => {
  const { module, reply } = await connectedDevice(
    `static tokenize = { indicator: '\\x02', delimiter: '\\x03' }; ${COLLECT}`,
  );
  await reply('yu\x03\x02hello\x03\x02world\x03\x02how');

  const { state, tokenizer } = await module.detail();
  expect(state.frames).toEqual(['hello', 'world']);
  expect(tokenizer).toEqual({
    buffer: '02686f77',
    options: { indicator: { hex: '02' }, delimiter: { hex: '03' } },
  });
  expect((await module.events('discard')).map(({ data, reason }) => [latin1(data), reason])).toEqual([
    ['yu\x03', 'no-indicator'],
  ]);
});

test.each([
  ['{ delimiter: /(\\r|\\n)/ }', 'a\rb\n', ['a', 'b']],
  ['{ delimiter: /end/i, indicator: /[<[]/ }', 'x<aENDy[bend', ['a', 'b']],
  [
    '{ indicator: [0xa9], msgLength: 7 }',
    '\xa9\x00\x10\x02\x00\xa9\xbb\x9a',
    ['\x00\x10\x02\x00\xa9\xbb\x9a'],
  ],
  [`{ delimiter: '\\r', sizeLimit: 10 }`, 'AAAAAAAAAAAATAIL\rok\r', ['ok']],
  [
    '{ indicator: Uint8Array.of(0xaa), callback: (bytes) => bytes.length > 0 && bytes[0] + 1 }',
    'x\xaa\x02ab\xaa\x01c',
    ['\x02ab', '\x01c'],
  ],
  ['{ callback: (bytes) => bytes.indexOf(0x2e) + 1 || false }', 'one.two.three', ['one.', 'two.']],
  [`{ delimiter: '\\r', encoding: 'utf-8' }`, 'caf\xc3\xa9\r', ['café']],
  [`{ delimiter: '\\r', encoding: 'utf-16' }`, 'a\x0d\x00\x01\r\x00', ['\u0d61\u0100']],
  [`{ delimiter: /\\n/, encoding: 'UTF-16BE' }`, '\x00h\x00\n', ['h']],
  [`{ delimiter: '\\r', encoding: 'windows-1251' }`, '\xe4\xe0\r', ['да']],
  [`{ delimiter: '\\r', encoding: 'Shift_JIS' }`, '\x93\xfa\r', ['日']],
])('%s gives the same frames whole and byte by byte', async (tokenize, input, frames) => {
  for (const reads of [[input], [...input]]) {
    const { module, reply } = await connectedDevice(`static tokenize = ${tokenize}; ${COLLECT}`);
    await reply(...reads);
    expect((await module.state()).frames).toEqual(frames);
  }
});

test('with no tokeniser each read is a frame', async () => {
  const { module, reply } = await connectedDevice(COLLECT);
  await reply('a\rb', '\x00\xff');
  expect((await module.state()).frames).toEqual(['a\rb', '\x00\xff']);
});

test.each([
  ['utf-8', 'é', '\xc3\xa9'],
  ['utf-16le', 'é', '\xe9\x00'],
  ['cp437', 'é', '\x82'],
  ['binary', 'é', '\xe9'],
])('%s is used for sending too', async (encoding, text, bytes) => {
  const { module, written } = await connectedDevice(`
    static tokenize = { encoding: '${encoding}' };
    say(text) { this.send(text, { wait: false }); this.send([0xe9], { wait: false }); }`);
  await module.exec('say', text);
  expect(written()).toEqual([bytes, '\xe9']);
});

test.each([
  [`{ throw new Error('bad header'); }`, /bad header/],
  ['0', /callback.* 0/],
  ['-1', /callback.*-1/],
  ['1.5', /callback.*1\.5/],
  ['NaN', /callback.*NaN/],
  ['undefined', /callback.*undefined/],
])('a callback of %s is named as the cause, and the next frame is read', async (result, message) => {
  const { module, reply } = await connectedDevice(`
    static bad = () => ${result};
    static tokenize = { callback: (bytes) => (bytes[0] === 0x21 ? Test.bad() : 2) }; ${COLLECT}`);
  await reply('!x', 'ok');
  expect(await module.logs()).toEqual([expect.stringMatching(message)]);
  expect((await module.state()).frames).toEqual(['ok']);
});

test.each([
  [`{ delimiter: '\\r' }`],
  ['{ delimiter: /\\r/ }'],
  ['{ callback: (bytes) => bytes.at(-1) === 13 && bytes.length }'],
])('a 400 KB frame in tiny reads is traced in linear space with %s', async (tokenize) => {
  const { module, network, clock } = await connectedDevice(`
    static tokenize = ${tokenize};
    protected received(frame) { this.state.length = frame.text.trim().length; }`);
  for (let count = 0; count < 25_000; count++) network.last.reply('0123456789abcdef');
  await clock.settle();
  expect((await module.events('buffer')).at(-1)).toMatchObject({
    keep: 399_984,
    append: Buffer.from('0123456789abcdef').toString('hex'),
  });
  network.last.reply('\r');
  await clock.settle();
  expect((await module.state()).length).toBe(400_000);
});

test('promise jobs that a callback starts do not wait for the next input', async () => {
  const { module, reply } = await connectedDevice(`
    static tokenize = { callback(bytes) { queueMicrotask(() => { this.state.seen = bytes.length; }); return false; } };`);
  await reply('ab');
  expect((await module.state()).seen).toBe(2);
});

test('nor does the notification of a write in a hook, when a pattern is searched for next', async () => {
  const { module, reply } = await connectedDevice(`
    static tokenize = { delimiter: /\\r/ };
    static config = { beforeBuffering(data) { this.state.seen = data.text; return data.bytes; } };
    protected onLoad() { this.subscribe('seen', ({ value }) => { this.state.heard = value; }); }`);
  await reply('ab');
  expect((await module.state()).heard).toBe('ab');
});

test('a flood pauses the socket, and no frame is lost', async () => {
  const { module, network, clock, call } = await connectedDevice(`
    static tokenize = { delimiter: '\\r' };
    private count = 0;
    block() { return this.send('A', { onReceive: async () => { await this.schedule.wait(100); return 'success'; } }); }
    protected received(frame) { if (Number(frame.text) === this.count) this.state.count = ++this.count; }`);
  await call('block');
  network.last.reply('reply\r');
  for (let start = 0; start < 30_000; start += 1000) {
    network.last.reply(Array.from({ length: 1000 }, (_, index) => `${start + index}\r`).join(''));
  }
  expect(network.last.paused).toBe(true);
  await clock.advance(100);
  expect([network.last.paused, (await module.state()).count]).toEqual([false, 30_000]);
});

test('each state change can be followed back to the bytes behind it', async () => {
  const { module, reply } = await connectedDevice(
    `static tokenize = { delimiter: '\\r' }; protected received(frame) { this.state[frame.text] = 1; }`,
  );
  await reply('a\rb\r');
  const events = await module.events();
  const causeOf = (event) => events.find(({ seq }) => seq === event.cause);
  const frame = causeOf(events.find(({ key }) => key === 'b'));
  expect([frame, causeOf(frame)]).toMatchObject([
    { type: 'frame', data: '62' },
    { type: 'rx', data: '610d620d' },
  ]);
});
