import { once } from 'node:events';
import { Socket } from 'node:net';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import type { Clock } from '../../core/clock.ts';
import { LoopbackDevice } from '../../testing/loopback-device.ts';
import { createNodeNetwork, type NodeNetworkOptions } from '../network.ts';
import { Dialled, hasIpv6Loopback, lookupIn } from '../testing/dialled.ts';
import { CLOSE_TIMEOUT, CONNECT_TIMEOUT, KEEPALIVE_DELAY } from './tcp-connection.ts';

const dial = ({ host, port }: { host: string; port: number }, options?: NodeNetworkOptions) =>
  new Dialled(createNodeNetwork(options), { protocol: 'tcp', host, port });

/** A clock whose timers, keyed by their delay, run only when the test calls them. */
function heldTimers() {
  const timers = new Map<number, () => void>();
  const clock: Clock = {
    now: () => 0,
    after(delay, action) {
      timers.set(delay, action);
      return () => timers.delete(delay);
    },
  };
  return { clock, timers };
}

function spyOnSockets<Method extends 'setKeepAlive' | 'setNoDelay'>(method: Method) {
  const spy = vi.spyOn(Socket.prototype, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

it('turns on keepalive and no-delay', async () => {
  const [keepAlive, noDelay] = [spyOnSockets('setKeepAlive'), spyOnSockets('setNoDelay')];
  await dial(await LoopbackDevice.start()).opened();
  expect(keepAlive).toHaveBeenCalledExactlyOnceWith(true, KEEPALIVE_DELAY);
  expect(noDelay.mock.contexts).toContain(keepAlive.mock.contexts[0]);
});

it('reaches an IPv6 address', async ({ skip }) => {
  skip(!hasIpv6Loopback, 'this machine has no ::1');
  const link = dial(await LoopbackDevice.start({ host: '::1', respond: () => 'pong' }));
  link.write('ping');
  await expect.poll(() => link.reads).toEqual(['pong']);
});

it('tries each address of a name', async () => {
  const { port } = await LoopbackDevice.start({ respond: () => 'pong' });
  const link = dial({ host: 'projector', port }, { lookup: lookupIn({ projector: ['::1', '127.0.0.1'] }) });
  link.write('ping');
  await expect.poll(() => link.reads).toEqual(['pong']);
});

describe('explains', () => {
  it.each(['127.0.0.1', 'projector'])('a refusal by %s', async (host) => {
    const device = await LoopbackDevice.start();
    await device.stop();
    const link = dial({ host, port: device.port }, { lookup: lookupIn({ projector: ['::1', '127.0.0.1'] }) });
    expect(await link.failure()).toMatchObject({
      code: 'connection-refused',
      message: expect.stringContaining(`${host}:${device.port} refused the connection`),
    });
  });

  it('an unknown name', async () => {
    const link = dial({ host: 'projector', port: 23 }, { lookup: lookupIn({}) });
    expect(await link.failure()).toMatchObject({ code: 'unknown-host', owner: 'configuration' });
  });

  it('a reset', async () => {
    const device = await LoopbackDevice.start();
    const link = await dial(device).opened();
    await expect.poll(() => device.sockets).toHaveLength(1);
    device.socket.resetAndDestroy();
    expect(await link.failure()).toMatchObject({ code: 'connection-reset' });
  });

  it('an attempt that never ends', async () => {
    const { clock, timers } = heldTimers();
    const link = dial({ host: 'projector', port: 23 }, { clock, lookup: () => {} });
    timers.get(CONNECT_TIMEOUT)?.();
    expect(await link.failure()).toMatchObject({ code: 'connect-timeout' });
  });

  it('a port that cannot be, after dial has returned', async () => {
    const link = dial({ host: '127.0.0.1', port: 70_000 });
    expect(link.events).toEqual([]);
    expect((await link.failure())?.message).toContain('70000');
  });
});

describe('close', () => {
  it('abandons an attempt in silence', async () => {
    const { clock, timers } = heldTimers();
    const device = await LoopbackDevice.start();
    const abandoned = dial(device, { clock });
    abandoned.connection.close();
    await dial(device).opened();
    expect(abandoned.events).toEqual([]);
    expect(timers.size).toBe(0);
  });

  it('flushes a long write, and leaves no timer behind', async () => {
    const { clock, timers } = heldTimers();
    const device = await LoopbackDevice.start({ respond: () => 'chatter' });
    const link = await dial(device, { clock }).opened();
    link.write('x'.repeat(8_000_000));
    link.connection.close();
    await expect.poll(() => timers.size).toBe(0);
    expect(device.received).toHaveLength(8_000_000);
  });

  it('gives up on a device that never reads', async () => {
    const { clock, timers } = heldTimers();
    const keepAlive = spyOnSockets('setKeepAlive');
    const device = await LoopbackDevice.start({ onConnection: (socket) => socket.pause() });
    const link = await dial(device, { clock }).opened();
    const socket = keepAlive.mock.contexts[0] as Socket;
    link.write('x'.repeat(32_000_000));
    link.connection.close();
    expect(socket.destroyed).toBe(false);
    timers.get(CLOSE_TIMEOUT)?.();
    await once(socket, 'close');
    expect(link.events).toEqual(['opened']);
  });
});
