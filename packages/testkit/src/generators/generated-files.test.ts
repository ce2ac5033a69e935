import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseRecording } from '@driverbench/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { Engine } from '../../../runtime/src/sandbox/engine.ts';
import { buildDriver, device, specKernels } from '../../../runtime/src/testing/driver-builds.ts';
import { connectedDevice, Rig } from '../../../runtime/src/testing/rig.ts';
import { runSpecs } from '../testing/spec-runs.ts';
import { generateFrom } from './generated-files.ts';

const tools = { engine: await Engine.compile(), kernels: specKernels };

const AMPLIFIER = String.raw`
  static tokenize = { delimiter: '\r' };
  static config = { waitReady: 'Password:' };
  protected async connected() {
    this.schedule.every('30s', () => this.send('VOL?\r'));
    await this.send(this.setting('password') + '\r');
    await this.send('VOL?\r');
  }
  volume(level: number) { return this.send('VOL ' + level + '\r', { retries: 0 }); }
  protected received({ text }: sdk.Frame) {
    if (text.startsWith('VOL=')) this.state.volume = Number(text.slice(4));
    return 'success';
  }`;

/** More reads than an opening keeps, and then more frames than the ring does. */
const FLOOD = [...Array(250).fill('.'), '.\r'.repeat(4200)];

async function recorded(body: string, definition = {}) {
  const live = await connectedDevice(body, definition);
  const folder = mkdtempSync(join(tmpdir(), 'driverbench-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'take.jsonl');
  const { runtime } = live.rig;
  const read = () => parseRecording(file, readFileSync(file, 'utf8'));
  const draft = async (edited = body) =>
    (await generateFrom(tools, read(), (await buildDriver('dut.ts', device(edited))).value, '')).value;
  return {
    ...{ ...live, read, draft },
    start: (range?) => runtime.record('dut', file, range),
    stop: () => runtime.stopRecording(file),
    async passingSpec() {
      const { spec } = await draft();
      expect((await runSpecs(device(body), spec)).map(({ failure }) => failure)).toEqual([undefined]);
      return spec;
    },
  };
}

async function amplifier() {
  const amp = await recorded(AMPLIFIER, { settings: { $password: 'hunter2' } });
  await amp.reply('Password:', 'hunt', 'er2 OK\r', 'VOL=5\r');
  return amp;
}

test('makes a spec of the middle of a connection whose opening has left the ring', async () => {
  const amp = await amplifier();
  await amp.clock.advance(2000);
  await amp.reply(...FLOOD);
  await amp.start();
  await amp.call('volume', 40);
  await amp.reply('VOL', '=40\r');
  await amp.clock.advance(28_000);
  await amp.reply('VOL=41\r');
  await amp.call('volume', 7);
  await amp.clock.advance(6000);
  await amp.stop();

  expect(amp.read().header.unbroken).toBe(false);
  expect(await amp.passingSpec()).toMatchInlineSnapshot(`
    "// The secret settings are placeholders.
    spec('handles volume as recorded', { settings: { $password: 'xxxxxxx' } }, async (device) => {
      // The driver connects.
      await device.responds('Password:');
      await device.shouldSend('xxxxxxx\\r');
      await device.responds('xxxxxxx OK\\r');
      await device.shouldSend('VOL?\\r');
      await device.responds('VOL=5\\r');

      const volumeCall = device.exec('volume', 40);
      await device.shouldSend('VOL 40\\r');
      await device.responds('VOL=40\\r');
      await volumeCall;
      expect(device.state.volume).toBe(40);

      await device.advance('30s');
      await device.shouldSend('VOL?\\r');
      await device.responds('VOL=41\\r');
      expect(device.state.volume).toBe(41);

      const volumeCall2 = device.exec('volume', 7);
      await device.shouldSend('VOL 7\\r');
      await device.advance('5s');
      await expect(volumeCall2).rejects.toMatchObject({ code: 'timeout' });
    });
    "
  `);
  expect((await amp.draft()).simulator).toMatchInlineSnapshot(`
    "import { simulator } from 'driverbench/simulator';

    // Made from a recording of "dut". It knows only the requests that were heard there.
    const device = simulator<Record<string, string | number[]>>({
      tokenize: { delimiter: '\\r' },
      state: {
        vol: 'VOL=5\\r',
      },
    });

    device.onConnect('Password:');

    device.on('VOL?', () => device.state.vol);
    device.on('VOL 40', () => {
      device.state.vol = 'VOL=41\\r';
      return 'VOL=40\\r';
    });
    device.on('VOL 7', () => undefined);
    device.on(/^.{7}$/s, '******* OK\\r');
    "
  `);
});

test('shows where an edited driver differs, and holds its spec to the recording', async () => {
  const amp = await amplifier();
  await amp.start();
  for (const level of [40, 50]) {
    await amp.call('volume', level);
    await amp.reply(`VOL=${level}\r`);
  }
  await amp.stop();
  const differences = async (from: string, to: string) =>
    (await amp.draft(AMPLIFIER.replace(from, to))).report.differences;

  expect((await amp.draft()).report).toEqual({ edited: false, compared: 6, differences: [], notes: [] });
  expect(await differences("'VOL ' + level", "(level > 45 ? 'LEVEL ' : 'VOL ') + level")).toEqual([
    { at: 0, kind: 'send', during: 'volume(50)', recorded: "'VOL 50\\r'", replayed: "'LEVEL 50\\r'" },
  ]);
  expect(await differences('slice(4)', 'slice(5)')).toMatchObject([
    { kind: 'state', subject: 'volume', during: 'volume(40)', recorded: '40', replayed: '0' },
    { kind: 'state', subject: 'volume', during: 'volume(50)', recorded: '50', replayed: '0' },
  ]);
  expect(await differences('{ return this.send', '{ if (level > 45) return this.send')).toMatchObject([
    { kind: 'send', recorded: "'VOL 40\\r'", replayed: undefined },
    { kind: 'state', recorded: '40', replayed: '5' },
  ]);
  expect((await amp.draft(AMPLIFIER.replace("'VOL '", "'LEVEL '"))).spec).toContain(
    "shouldSend('VOL 40\\r')",
  );
});

test('follows a link that drops and comes back', async () => {
  const amp = await amplifier();
  await amp.start();
  await amp.drop();
  await amp.clock.advance(5000);
  await amp.accept();
  await amp.reply('Password:', 'OK\r', 'VOL=9\r');
  await amp.stop();
  expect(await amp.passingSpec()).toMatch(
    /disconnect\(\);\s+await device.reconnect\(\);.*Password:.*toBe\(9\)/s,
  );
});

test('widens a range to the call that led to it, and plays the earlier calls that a counter depends on', async () => {
  const counter = await recorded(
    `private id = 0;
    read() { return this.send([++this.id, 0x80]); }
    protected received({ bytes }: sdk.Frame) { return bytes[0] === this.id ? { value: bytes[1] } : 'ignore'; }`,
    { protocol: 'udp' },
  );
  for (const id of [1, 2, 3]) {
    await counter.call('read');
    await counter.reply(String.fromCharCode(id, 0xf0 + id));
  }
  const [, { seq }] = await counter.module.events('tx');
  await counter.start({ from: seq, through: seq });
  const spec = await counter.passingSpec();
  expect(spec).toContain('shouldSend([0x02, 0x80])');
  expect(spec).toContain('expect(await readCall2).toBe(242)');
  expect(spec).not.toContain('0x03');
});

test('makes a simulator that repeats any message number, and keeps datagrams apart', async () => {
  const body = `private id = Number(this.setting('first') ?? 0);
    read() { return this.send([++this.id >> 8, this.id & 255, 0x80]); }
    protected received({ bytes }: sdk.Frame) {
      return bytes[0] * 256 + bytes[1] === this.id && bytes[2] > 1 ? { value: bytes[2] } : 'ignore';
    }`;
  const live = await recorded(body, { protocol: 'udp' });
  await live.start();
  for (const id of [1, 2, 3, 4]) {
    await live.call('read');
    await live.reply(String.fromCharCode(0, id, 1), String.fromCharCode(0, id, 99));
  }
  await live.stop();

  const rig = await Rig.start();
  await rig.build('dut.sim', (await live.draft()).simulator);
  await rig.add({ dut: { source: device(body), protocol: 'udp', simulate: true, settings: { first: 700 } } });
  await expect.poll(() => rig.module('dut').state()).toMatchObject({ connected: true });
  expect(await rig.module('dut').exec('read')).toBe(99);
});

test('ends a range with the reply that its last row belongs to', async () => {
  const amp = await amplifier();
  await amp.clock.advance(2000);
  await amp.reply('VOL=', '6\r');
  await amp.clock.advance(2000);
  await amp.reply('VOL=7\r');
  const { seq } = (await amp.module.events('rx')).at(-3);
  await amp.start({ from: seq, through: seq });
  expect(amp.read().events.at(-1)).toMatchObject({ type: 'state', value: 6 });
});

test('refuses a range that has left the ring', async () => {
  const amp = await amplifier();
  await amp.reply(...FLOOD);
  expect(await amp.start({ from: 5, through: 9 })).toMatchObject({ error: { code: 'range-not-found' } });
});

test('replays frames that are parted by silence, and makes a spec that keeps the pauses', async () => {
  const sensor = await recorded(
    `static tokenize = { gap: 20 };
    protected received({ text }: sdk.Frame) { this.state.heard = [...(this.state.heard ?? []), text]; }`,
  );
  await sensor.start();
  for (const [read, pause] of Object.entries({ a: 5, b: 30, c: 30 })) {
    await sensor.reply(read);
    await sensor.clock.advance(pause);
  }
  await sensor.stop();

  expect((await sensor.draft()).report.differences).toEqual([]);
  expect(await sensor.passingSpec()).toContain(`toEqual(['ab', 'c'])`);
});

test('replays a long poll from the middle of its wait, and replies that came out of order', async () => {
  const player = await recorded(`static tokenize = { delimiter: ';' }; static config = { concurrency: 2 };
    protected async connected() {
      for (;;) this.state.news = await this.send('idle', { until: 'OK', cancelWith: 'noidle' });
    }
    ask(key: string) { return this.send(key, { match: ({ text }) => text.startsWith(key) }); }`);
  await player.reply('early;OK;');
  await player.clock.advance(60_000);
  await player.start();
  await player.call('ask', 'a');
  await player.call('ask', 'b');
  await player.reply('OK;', 'b=2;', 'a=1;');
  await player.clock.advance(60_000);
  await player.reply('mixer;OK;');
  await player.stop();

  expect((await player.draft()).report.differences).toEqual([]);
  const spec = await player.passingSpec();
  expect([spec.includes('early'), spec.includes(`toBe('b=2')`)]).toEqual([false, true]);
});
