import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Bus } from './bus.ts';
import { SystemDirectory } from './system-directory.ts';

/** As a network would carry it: later, and as JSON. */
const overTheWire = (deliver) => (message) => {
  const text = JSON.stringify(message);
  setImmediate(() => deliver(JSON.parse(text)));
};

test('a module that shares no object with the bus is read, followed and called', async () => {
  const bus = new Bus();
  const told = [];
  const publish = overTheWire((change) => bus.publish('far', change, change));
  bus.join('far', {
    tell: overTheWire((message) => told.push(message)),
    request: (request, reply) =>
      overTheWire(({ args: [value] }) => {
        publish({ key: 'power', entry: { value, secrets: [] } });
        overTheWire(reply)({ ok: true, value: 'done' });
      })(request),
  });
  bus.redirect(new SystemDirectory([{ id: 'room', modules: ['far'] }], () => 'Display'));

  const heard = [];
  const unsubscribe = bus.state.subscribe({
    key: 'power',
    name: 'logic',
    locate: (directory) => directory.find('room', 'Display', 1),
    deliver: ({ value }) => heard.push(value),
  });
  const reply = await new Promise((resolve) =>
    bus.request('far', { type: 'call', method: 'power', args: [true], privileged: true }, resolve),
  );
  expect([reply, heard, bus.state.of('far').get('power').value]).toEqual([
    { ok: true, value: 'done' },
    [true],
    true,
  ]);

  unsubscribe();
  await nextTurn();
  expect(told).toMatchObject([
    { type: 'subscribed', key: 'power', subscriber: 'logic' },
    { type: 'notified', value: true },
    { type: 'unsubscribed' },
  ]);
});

test('a module that has left takes its state with it', () => {
  const bus = new Bus();
  const change = { key: 'power', entry: { value: true, secrets: [] } };
  const replies = [];
  bus.join('gone', { tell() {}, request() {} });
  bus.publish('gone', change, change);
  bus.leave('gone');
  bus.request('gone', { type: 'signal', key: 'power' }, (reply) => replies.push(reply));
  expect([bus.state.of('gone').size, bus.maskedState.of('gone').size]).toEqual([0, 0]);
  expect(replies).toMatchObject([{ error: { code: 'module-not-found' } }]);
});
