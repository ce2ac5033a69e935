import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { createCertificate } from '../testing/certificates.ts';
import { FakeNetwork } from '../testing/fake-network.ts';
import { LoopbackDevice } from '../testing/loopback-device.ts';
import { createNodeNetwork } from './network.ts';
import { Dialled } from './testing/dialled.ts';
import { UdpDevice } from './testing/udp-device.ts';

/** A connection that has just been dialled, and the device at its other end. */
interface Rig {
  link: Dialled;
  /** Resolves when the connection is open and the device knows where to answer. */
  accept(): Promise<unknown>;
  received(): string;
  reply(text: string): Promise<unknown>;
}

interface StreamRig extends Rig {
  hangUp(): void;
  stall(): void;
  drain(): void;
}

async function fake(): Promise<StreamRig> {
  const network = new FakeNetwork();
  const link = new Dialled(network, { protocol: 'tcp', host: 'device', port: 23 });
  const device = network.last;
  return {
    link,
    accept: async () => device.accept(),
    received: () => device.written.join(''),
    reply: async (text) => device.reply(text),
    hangUp: () => device.drop(),
    stall: () => device.stall(),
    drain: () => device.drain(),
  };
}

async function stream(secure: boolean): Promise<StreamRig> {
  const tls = secure ? await createCertificate() : undefined;
  const device = await LoopbackDevice.start({ tls });
  const peer = { host: device.host, port: device.port };
  const link = new Dialled(
    createNodeNetwork(),
    tls ? { ...peer, protocol: 'tls', tls: { ca: tls.cert } } : { ...peer, protocol: 'tcp' },
  );
  return {
    link,
    accept: () => Promise.all([link.opened(), expect.poll(() => device.sockets).toHaveLength(1)]),
    received: () => device.received,
    reply: (text) => new Promise((resolve) => device.socket.write(text, 'latin1', resolve)),
    hangUp: () => device.socket.end(),
    stall: () => device.socket.pause(),
    drain: () => device.socket.resume(),
  };
}

async function udp(): Promise<Rig> {
  const device = await UdpDevice.start();
  const link = new Dialled(createNodeNetwork(), device.endpoint);
  return {
    link,
    async accept() {
      await link.opened();
      link.write('');
      await device.senderPort();
    },
    received: () => device.received.join(''),
    reply: async (text) => device.send(text, await device.senderPort()),
  };
}

const streams = { fake, tcp: () => stream(false), tls: () => stream(true) };

/** Lets sockets be polled, so that what has been sent over loopback is read if it is going to be. */
async function settle() {
  for (let turn = 0; turn < 5; turn++) await nextTurn();
}

describe.each(Object.entries({ ...streams, udp }))('a %s connection', (_, start) => {
  it('carries every byte unchanged both ways', async () => {
    const { link, accept, received, reply } = await start();
    const everyByte = String.fromCharCode(...Array(256).keys());
    await accept();
    expect(link.write(everyByte)).toBe(true);
    await reply(everyByte);
    await expect.poll(received).toBe(everyByte);
    await expect.poll(() => link.reads.join('')).toBe(everyByte);
    expect(link.events).not.toContain('drained');
  });

  it('holds data back while paused, and keeps its order', async () => {
    const { link, accept, reply } = await start();
    await accept();
    link.connection.pause();
    await reply('one');
    await reply('two');
    await settle();
    expect(link.reads).toEqual([]);
    link.connection.resume();
    await expect.poll(() => link.reads.join('')).toBe('onetwo');
  });

  it('sends what was written before close, and reports nothing after it', async () => {
    const { link, accept, received, reply } = await start();
    await accept();
    link.connection.pause();
    await reply('unread');
    link.write('bye');
    link.connection.close();
    link.connection.resume();
    link.write('too late');
    await expect.poll(received).toBe('bye');
    await settle();
    expect(link.events).toEqual(['opened']);
  });
});

describe.each(Object.entries(streams))('a %s stream', (_, start) => {
  it('sends early writes once it is open', async () => {
    const { link, accept, received } = await start();
    expect(link.events).toEqual([]);
    expect(link.write('early')).toBe(false);
    await accept();
    await expect.poll(received).toBe('early');
    expect(link.events).toEqual(['opened', 'drained']);
  });

  it('reports a close by the device once, after its last data', async () => {
    const { link, accept, reply, hangUp } = await start();
    await accept();
    link.connection.pause();
    await reply('last');
    hangUp();
    await settle();
    link.connection.resume();
    expect(await link.failure()).toMatchObject({ code: 'closed-by-device', owner: 'device' });
    await settle();
    expect(link.events).toEqual(['opened', 'data', 'closed']);
  });

  it('says when the device is not keeping up, and when it has caught up', async () => {
    const { link, accept, received, stall, drain } = await start();
    const flood = 'x'.repeat(8_000_000);
    await accept();
    stall();
    expect(link.write(flood)).toBe(false);
    drain();
    await expect.poll(() => link.events).toEqual(['opened', 'drained']);
    await expect.poll(() => received().length).toBe(flood.length);
  });
});
