import { describe, expect, it, vi } from 'vitest';
import { VirtualClock } from '../../../../testkit/src/virtual/virtual-clock.ts';
import { createNodeNetwork } from '../network.ts';
import { Dialled, hasIpv6Loopback, latin1, lookupIn } from '../testing/dialled.ts';
import { freeUdpPort, isLinux, ONLY_LINUX, UdpDevice } from '../testing/udp-device.ts';
import { LOOKUP_INTERVAL } from './udp-connection.ts';

it('accepts any port of its host, and no other host', async ({ skip }) => {
  skip(!isLinux, ONLY_LINUX);
  const [device, otherPort] = [await UdpDevice.start(), await UdpDevice.start()];
  const stranger = await UdpDevice.start('127.0.0.2');
  const link = new Dialled(createNodeNetwork(), device.endpoint);
  expect(link.write('query')).toBe(false);
  const port = await device.senderPort();
  await stranger.send('forged', port);
  await otherPort.send('answer', port);
  await expect.poll(() => link.reads).toEqual(['answer']);
  expect(link.events).toEqual(['opened', 'drained', 'data']);
});

it('knows its IPv6 host however that is spelt', async ({ skip }) => {
  skip(!hasIpv6Loopback, 'this machine has no ::1');
  const device = await UdpDevice.start('::1');
  const link = new Dialled(createNodeNetwork(), { ...device.endpoint, host: '0:0:0:0:0:0:0:0001' });
  link.write('query');
  await device.send('answer', await device.senderPort());
  await expect.poll(() => link.reads).toEqual(['answer']);
});

it("prefers a name's IPv4 address", async () => {
  const device = await UdpDevice.start();
  const network = createNodeNetwork({ lookup: lookupIn({ camera: ['::1', '127.0.0.1'] }) });
  const link = new Dialled(network, { ...device.endpoint, host: 'camera' });
  link.write('query');
  await device.send('answer', await device.senderPort());
  await expect.poll(() => link.reads).toEqual(['answer']);
});

describe('a host name', () => {
  async function named() {
    const [device, clock] = [await UdpDevice.start(), new VirtualClock()];
    const names = { camera: ['127.0.0.1'] };
    const lookup = vi.fn(lookupIn(names));
    const endpoint = { ...device.endpoint, host: 'camera' };
    const link = await new Dialled(createNodeNetwork({ clock, lookup }), endpoint).opened();
    const pass = async () => {
      await clock.advance(LOOKUP_INTERVAL);
      await clock.settle();
    };
    return { device, names, lookup, link, pass };
  }

  it('ends the connection when it moves, but not when it gains an address or cannot be looked up', async () => {
    const { names, lookup, link, pass } = await named();
    for (const addresses of [['127.0.0.2', '127.0.0.1'], undefined]) {
      names.camera = addresses;
      await pass();
    }
    expect([link.events, lookup.mock.calls.length]).toEqual([['opened'], 3]);
    names.camera = ['127.0.0.2'];
    await pass();
    expect(await link.failure()).toMatchObject({ code: 'address-changed' });
  });

  it('is not looked up while the device is heard, or after close', async () => {
    const { device, lookup, link, pass } = await named();
    link.write('query');
    await device.send('answer', await device.senderPort());
    await expect.poll(() => link.reads).toEqual(['answer']);
    await pass();
    link.connection.close();
    await pass();
    expect(lookup).toHaveBeenCalledOnce();
  });
});

describe('modules that share a localPort', () => {
  async function share(...devices: UdpDevice[]) {
    const network = createNodeNetwork();
    const localPort = await freeUdpPort();
    const dial = (device: UdpDevice) => new Dialled(network, { ...device.endpoint, localPort }).opened();
    const links = await Promise.all(devices.map(dial));
    return { localPort, links, dial, reads: () => links.map((link) => link.reads) };
  }

  it('are told apart by source address', async ({ skip }) => {
    skip(!isLinux, ONLY_LINUX);
    const [left, right] = [await UdpDevice.start('127.0.0.2'), await UdpDevice.start('127.0.0.3')];
    const { localPort, links, reads } = await share(left, right);
    for (const link of links) link.write('query');
    expect([await left.senderPort(), await right.senderPort()]).toEqual([localPort, localPort]);
    await left.send('left', localPort);
    await right.send('right', localPort);
    await expect.poll(reads).toEqual([['left'], ['right']]);
  });

  it('are told apart by source port on one host, and otherwise both hear', async () => {
    const [left, right, other] = [await UdpDevice.start(), await UdpDevice.start(), await UdpDevice.start()];
    const { localPort, reads } = await share(left, right);
    await right.send('right', localPort);
    await other.send('either', localPort);
    await expect.poll(reads).toEqual([['either'], ['right', 'either']]);
  });

  it("are not held up by another's pause or close", async () => {
    const device = await UdpDevice.start();
    const { localPort, links, reads } = await share(device, device, device);
    links[0]?.connection.pause();
    links[1]?.connection.close();
    await device.send('news', localPort);
    await expect.poll(reads).toEqual([[], [], ['news']]);
  });

  it('can take the port again at once, and free it when the last has left', async () => {
    const device = await UdpDevice.start();
    const { localPort, links, dial } = await share(device);
    links[0]?.connection.close();
    (await dial(device)).connection.close();
    expect((await UdpDevice.start('127.0.0.1', localPort)).port).toBe(localPort);
  });
});

describe('explains', () => {
  it('a localPort that is taken', async () => {
    const device = await UdpDevice.start();
    const squatter = await UdpDevice.start('0.0.0.0');
    const link = new Dialled(createNodeNetwork(), { ...device.endpoint, localPort: squatter.port });
    expect(await link.failure()).toMatchObject({
      code: 'local-port-in-use',
      message: expect.stringContaining(`Local port ${squatter.port} is in use`),
    });
  });

  it('an unknown name', async () => {
    const link = new Dialled(createNodeNetwork({ lookup: lookupIn({}) }), {
      protocol: 'udp',
      host: 'camera',
      port: 9,
    });
    expect(await link.failure()).toMatchObject({ code: 'unknown-host' });
  });

  it('a message that is too large', async () => {
    const link = new Dialled(createNodeNetwork(), (await UdpDevice.start()).endpoint);
    link.write('x'.repeat(70_000));
    expect(await link.failure()).toMatchObject({ code: 'datagram-too-large', owner: 'driver' });
  });
});

describe('sendDatagram', () => {
  it.for(['127.0.0.1', '127.255.255.255'])('reaches %s', async (host, { skip }) => {
    skip(host !== '127.0.0.1' && !isLinux, ONLY_LINUX);
    const device = await UdpDevice.start(host);
    await createNodeNetwork().sendDatagram(host, device.port, latin1('\xffwake'));
    await expect.poll(() => device.received).toEqual(['\xffwake']);
  });

  it('rejects with a failure', async () => {
    const sent = createNodeNetwork({ lookup: lookupIn({}) }).sendDatagram('display', 9, latin1('wake'));
    await expect(sent).rejects.toMatchObject({ failure: { code: 'unknown-host' } });
  });
});
