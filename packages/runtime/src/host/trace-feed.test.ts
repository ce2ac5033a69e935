import { foldEvents } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { logic } from '../testing/driver-builds.ts';
import { connectedDevice, latin1 } from '../testing/rig.ts';

const BODY = String.raw`static tokenize = { indicator: '<', delimiter: '\r' };
  ask() { return this.send('?'); }
  protected received(frame) {
    this.state.heard = frame.text;
    return { value: frame.text };
  }`;

test('traces the lines behind state and commands only while the module is watched', async () => {
  const { module, clock, call, reply } = await connectedDevice(BODY);
  const lines = async (type: string) =>
    (await module.events(type))
      .filter(({ key }) => key !== 'connected')
      .map(({ source, stack }) => (source ?? stack?.[0])?.line);

  await reply('<unwatched\r');
  expect(await lines('state')).toEqual([undefined]);
  await reply('<unwatched\r<unwatched\r');
  await call('ask');
  await reply('<watched\r');
  expect(await lines('rewritten')).toEqual([4]);
  expect(await lines('issued')).toEqual([2]);

  // The first stack after the reader has gone is what ends the reporting.
  await clock.advance(6000);
  await reply('<last\r', '<alone\r');
  expect(await lines('state')).toEqual([undefined, 4, 4, undefined]);
});

test('gives a late reader the module as it stood before its first event', async () => {
  const { module, call, reply } = await connectedDevice(BODY);
  await reply(Array.from({ length: 3000 }, (_, index) => `<${index}\r`).join(''), '<half');
  await call('ask');

  for (const after of [undefined, 1]) {
    const { start, events, snapshot, missed } = await module.follow(after);
    const next = events.find(({ type }) => type === 'state');
    expect(missed).toBeGreaterThan(0);
    expect(start.state).toEqual(
      next.value === '0' ? { connected: true } : { connected: true, heard: `${next.value - 1}` },
    );
    expect(start.queue).toEqual([]);
    expect(foldEvents(start, events)).toEqual({ ...snapshot, name: expect.any(String) });
  }
});

test('accounts for every byte: framing goes with its frame, or stands alone', async () => {
  const { module, reply } = await connectedDevice(BODY);
  await reply('x<a\r<\r');
  const tokens = (await module.events()).filter(({ type }) => ['frame', 'discard', 'framing'].includes(type));
  expect(
    tokens.map(({ type, indicator = '', data, delimiter = '' }) => [
      type,
      ...[indicator, data, delimiter].map(latin1),
    ]),
  ).toEqual([
    ['discard', '', 'x', ''],
    ['frame', '<', 'a', '\r'],
    ['framing', '', '<', ''],
    ['framing', '', '\r', ''],
  ]);
});

test('typed bytes wait their turn in the queue, and only a device takes them', async () => {
  const { rig, clock, call, reply, written } = await connectedDevice(BODY);
  await call('ask');
  const outcome = rig.runtime.send('dut', { data: '00ff', wait: true });
  await clock.settle();
  expect(written()).toEqual(['?']);
  await reply('<first\r', '<second\r');
  expect(written()).toEqual(['?', '\x00\xff']);
  expect(await outcome).toEqual({ ok: true, value: 'second' });

  await rig.add({ room: { source: logic() } }, [{ id: 'hall', name: 'Hall', modules: ['room'] }]);
  expect(await rig.runtime.send('room', { data: '00', wait: false })).toMatchObject({
    error: { code: 'not-a-device' },
  });
});
