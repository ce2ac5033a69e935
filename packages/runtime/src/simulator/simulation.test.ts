import { once } from 'node:events';
import { connect } from 'node:net';
import { NO_FAULTS } from '@driverbench/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { device, simulatorSource } from '../testing/driver-builds.ts';
import { latin1, Rig } from '../testing/rig.ts';

const DRIVER = device(`
  static tokenize = { delimiter: '\\r' };
  static config = { localPort: 1 };
  static defaults = { retries: 0, timeout: '30s' };
  ask(text) { return this.send(text + '\\r'); }
  tell(text) { return this.send(text, { wait: false }); }
  wakeUp() { return this.wakeDevice('00:11:22:33:44:55'); }
  received(frame, command) {
    if (command && !frame.text.startsWith('!')) return { value: frame.text };
    this.state.heard = frame.text;
  }`);

/** `body` starts on line 1. */
const lines = (body: string, state = '{ volume: 20 }') =>
  simulatorSource(`{ tokenize: { delimiter: '\\r' }, terminator: '\\r', state: ${state} }`, body);

async function simulated(simulator: string, definition = {}) {
  const rig = await Rig.start();
  await rig.build('dut.sim', simulator);
  const loaded = await rig.add({ dut: { source: DRIVER, simulate: true, ...definition } });
  const module = rig.module('dut');
  const link = async () => (await module.detail()).link;
  return {
    ...{ rig, module, loaded, link },
    opened: () => expect.poll(async () => (await link()).phase).toBe('open'),
    heard: (text: string) => expect.poll(async () => (await module.state()).heard).toBe(text),
    save: rig.module('dut.sim').save.bind(rig.module('dut.sim')),
    setFaults: (faults) => rig.runtime.setFaults('dut', { ...NO_FAULTS, ...faults }),
    problems: async () =>
      (await module.events('log')).map(({ message, source }) => `${source?.file}:${source?.line} ${message}`),
  };
}

test.each(['tcp', 'udp'])('answers by bytes, prefix and RegExp over %s', async (protocol) => {
  const { module, opened, heard, problems } = await simulated(
    lines(`
      device.onConnect('!hello');
      device.on([0x50], 'pong');
      device.onPrefix('SAY ', (_, rest) => rest + device.setting('suffix'));
      device.on(/^VOL (\\d+)(x)?$/g, async (_, level, x) => { await device.schedule.wait(1); return level + x; });
      device.on('LATER', () => { device.schedule.in(1, () => device.send('!later')); return 'ok'; });
      device.on('THROW', () => { throw new Error('oops'); });
      device.on('WRONG', () => 7);`),
    { protocol, settings: { suffix: '?' } },
  );
  await opened();
  await module.exec('tell', 'THROW\rWRONG\rPP\r');
  await heard('!hello');
  const answers = [];
  for (const text of ['P', 'SAY hi', 'VOL 4', 'VOL 5x', 'LATER'])
    answers.push(await module.exec('ask', text));
  expect(answers).toEqual(['pong', 'hi?', '4', '5x', 'ok']);
  await heard('!later');
  expect(await problems()).toEqual([
    'drivers/dut.sim.ts:7 Simulator: Error: oops',
    expect.stringMatching(/^drivers\/dut.sim.ts:8 Simulator: .*but got number/),
    "drivers/dut.sim.ts:1 Simulator: No rule matches 'PP'.",
  ]);
});

test('reloads on the same connection, with its state and its half-read request', async () => {
  const { module, opened, save } = await simulated(
    lines(`device.on('UP', () => String(++device.state.volume));`),
  );
  await opened();
  await module.exec('ask', 'UP');
  await module.exec('tell', 'GE');

  const second = lines(`device.on('GET', () => JSON.stringify(device.state));`, '{ volume: 0, bass: 1 }');
  expect(await save(second)).toEqual({ reloaded: ['dut'], diagnostics: [] });
  expect(await module.exec('ask', 'T')).toBe('{"volume":21,"bass":1}');

  const { diagnostics } = await save(lines(`device.send('!never');\nthrow new Error('bad');`));
  expect(diagnostics).toMatchObject([{ file: 'drivers/dut.sim.ts', line: 2, message: 'Error: bad' }]);
  expect(await module.exec('ask', 'GET')).toBe('{"volume":21,"bass":1}');
  expect([await module.state(), (await module.events('connected')).length]).toEqual([{ connected: true }, 1]);

  await save(second);
  await module.control('restart');
  await opened();
  expect(await module.exec('ask', 'GET')).toBe('{"volume":0,"bass":1}');
});

test('holds the module until its simulator loads, and outlives one that runs away', async () => {
  const { module, loaded, opened, save, link, problems } = await simulated(
    simulatorSource('{ tokenize: { nope: 1 } }'),
  );
  expect(loaded.diagnostics).toMatchObject([{ line: 1, message: expect.stringContaining('tokenize.nope') }]);
  expect(await module.detail()).toMatchObject({ status: 'faulted', error: { code: 'simulator-failed' } });

  const source = lines(`device.on('P', 'pong');\ndevice.on('SPIN', () => { for (;;); });`);
  await save(source);
  await opened();
  await module.exec('tell', 'SPIN\r');
  await expect
    .poll(problems)
    .toContainEqual(expect.stringMatching(/sim.ts:2 Simulator: The simulator ran for over/));
  await expect.poll(async () => (await link()).phase).toBe('down');
  expect((await module.detail()).status).toBe('running');
  await save(source);
  await expect.poll(() => module.attempt('ask', 'P')).toBe('pong');
});

test('leaves a simulated module no way to its real address, and nothing for the real device', async () => {
  const real = { host: '127.0.0.1', port: 1, tls: { insecure: true }, allowHosts: ['localhost'] };
  const { rig, module, opened, link, heard } = await simulated(lines(`device.onConnect('!hello');`), real);
  await opened();
  await heard('!hello');
  const { address } = await link();
  expect(address).toMatch(/^tcp:\/\/127\.0\.0\.1:\d{4,5}$/);
  await module.exec('wakeUp');
  expect(await module.logs()).toEqual([expect.stringContaining('nowhere, as the module is simulated')]);

  const unanswered = module.attempt('ask', 'X');
  await module.redefine({ simulate: false, fault: { code: 'held', owner: 'runtime', message: 'Held.' } });
  expect(await unanswered).toBe('module-not-running');
  expect(await module.detail()).toMatchObject({ simulated: false, queue: [], state: {}, faults: undefined });
  expect(await rig.runtime.setFaults('dut', NO_FAULTS)).toMatchObject({ error: { code: 'not-simulated' } });
  await expect(once(connect(Number(new URL(address).port), '127.0.0.1'), 'connect')).rejects.toThrow(
    'ECONNREFUSED',
  );
});

test("measures each connection's requests apart", async () => {
  const { module, opened, link } = await simulated(
    simulatorSource(
      '{ tokenize: { callback: (bytes) => bytes.includes(13) && bytes.indexOf(13) + 1 } }',
      'device.otherwise(({ text }) => text);',
    ),
  );
  await opened();
  const other = connect(Number(new URL((await link()).address).port), '127.0.0.1');
  onTestFinished(() => void other.destroy());
  await module.exec('tell', 'abc');
  other.write('1\r23');
  expect(String(await once(other, 'data'))).toBe('1\r');
  expect(await module.exec('ask', 'd')).toBe('abcd');
});

test('ends a request at a gap or, beside a delimiter, discards an unfinished one', async () => {
  const echo = (tokenize: string) =>
    simulatorSource(
      `{ tokenize: ${tokenize} }`,
      `device.otherwise(({ text }) => '<' + text.trim() + '>\\r');`,
    );
  const { module, opened, save } = await simulated(echo('{ gap: 5 }'));
  await opened();
  expect(await module.exec('ask', 'a\rb')).toBe('<a');

  await save(echo(`{ delimiter: '\\r', gap: 5 }`));
  await module.exec('tell', 'half');
  await expect.poll(() => module.logs()).toContain("Simulator: The tokeniser discarded 'half' (gap).");
  expect(await module.exec('ask', 'whole')).toBe('<whole>');
});

test('applies faults to a live link, and shows them', async () => {
  const { module, opened, setFaults, link } = await simulated(lines(`device.on('P', 'pong');`));
  await opened();
  await setFaults({ split: true, delay: 5 });
  expect(await module.exec('ask', 'P')).toBe('pong');
  expect((await module.detail()).faults).toEqual({ ...NO_FAULTS, split: true, delay: 5 });
  expect((await module.events('rx')).map(({ data }) => latin1(data))).not.toEqual(['pong\r']);

  await setFaults({ drop: true });
  await expect.poll(async () => (await link()).phase).toBe('down');
  await setFaults({});
  await expect.poll(() => module.attempt('ask', 'P')).toBe('pong');
});
