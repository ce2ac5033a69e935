import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import jsmodbus from 'jsmodbus';
import { describe, expect, onTestFinished, test } from 'vitest';
import { freeUdpPort, isLinux, UdpDevice } from '../../net/testing/udp-device.ts';
import { createAuthority, createCertificate } from '../../testing/certificates.ts';
import { device, writeSource } from '../../testing/driver-builds.ts';
import { LoopbackDevice } from '../../testing/loopback-device.ts';
import { latin1, Rig } from '../../testing/rig.ts';

const ASK = 'ask(data, options) { return this.send(data, options); }';
const LINES = `static tokenize = { delimiter: '\\r' }; ${ASK}`;
const librarySource = (path) => readFileSync(new URL(`../../../../library/${path}`, import.meta.url), 'utf8');
writeSource('drivers/modbus-tcp-protocol.ts', librarySource('drivers/modbus-tcp-protocol.ts'));

async function moduleOf(source, { host = '127.0.0.1', port }, definition = {}) {
  const rig = await Rig.start();
  await rig.add({ dut: { source, host, port, ...definition } });
  return rig.module('dut');
}

const linkOf = (module) => expect.poll(async () => (await module.detail()).link);
const hasRead = (module, text) =>
  expect
    .poll(async () => (await module.events('rx')).map(({ data }) => latin1(data)).join(''))
    .toContain(text);

describe('what real devices do', () => {
  test("sends a Modbus reply's last byte in a second read", async () => {
    const peer = await LoopbackDevice.start({ respond: () => '\0\x01\0\0\0\x05\x01\x03\x02\x12' });
    const module = await moduleOf(librarySource('drivers/modbus-tcp.ts'), peer);
    const values = module.exec('readRegisters', 0);
    await hasRead(module, '\x02\x12');
    expect(await module.events('frame')).toEqual([]);
    peer.send('\x34');
    expect(await values).toEqual([0x1234]);
  });

  test('expects bytes above 7F', async () => {
    const peer = await LoopbackDevice.start({ respond: () => '\x90\x41\xff' });
    const module = await moduleOf(device(`static tokenize = { delimiter: [0xff] }; ${ASK}`), peer);
    expect(await module.exec('ask', '\x81\x01\xff')).toBe('\x90\x41');
    await module.exec('ask', [0x81, 0x02, 0xff]);
    await module.exec('ask', '81 03 FF', { hexString: true });
    expect(await module.attempt('ask', '\u0100')).toBe('invalid-data');
    expect(peer.received).toBe('\x81\x01\xff\x81\x02\xff\x81\x03\xff');
  });

  test('is unplugged and never closes the socket', async () => {
    let pluggedIn = false;
    const peer = await LoopbackDevice.start({ respond: () => (pluggedIn ? 'pong\r' : undefined) });
    const module = await moduleOf(device(LINES), peer);
    for (let count = 0; count < 3; count++)
      expect(await module.attempt('ask', 'ping', { timeout: 10 })).toBe('timeout');

    await expect.poll(() => peer.sockets.length).toBe(2);
    pluggedIn = true;
    expect(await module.exec('ask', 'ping', { name: 'ping' })).toBe('pong');
    expect((await module.events('connected')).map(({ connected }) => connected)).toEqual([true, false, true]);
  });

  test('splits a telnet negotiation across reads', async () => {
    const peer = await LoopbackDevice.start({ onConnection: (socket) => socket.write('he\xff', 'latin1') });
    const module = await moduleOf(device(`${LINES} static config = { telnet: true };`), peer);
    await hasRead(module, '\xff');
    const reply = module.exec('ask', 'a\xff');
    await expect.poll(() => peer.received).toBe('a\xff\xff');
    peer.send('\xfd\x01llo\r');
    expect(await reply).toBe('hello');
    await expect.poll(() => peer.received).toBe('a\xff\xff\xff\xfc\x01');
  });

  test('puts its prompt before or inside a reply', async () => {
    const peer = await LoopbackDevice.start({ respond: () => 'amp> VOL=am' });
    const module = await moduleOf(
      device(`${LINES} static config = { beforeBuffering: sdk.strip('amp> ') };`),
      peer,
    );
    const reply = module.exec('ask', 'VOL?');
    await hasRead(module, '=am');
    peer.send('p> 4 amps\r');
    expect(await reply).toBe('VOL=4 amps');
  });

  test.skipIf(!isLinux)('answers UDP from another source port, and a stranger answers first', async () => {
    const [peer, otherPort, stranger] = [
      await UdpDevice.start(),
      await UdpDevice.start(),
      await UdpDevice.start('127.0.0.2'),
    ];
    const module = await moduleOf(device(ASK), peer, { protocol: 'udp' });
    const reply = module.exec('ask', 'ping');
    await stranger.send('forged', await peer.senderPort());
    await otherPort.send('pong', await peer.senderPort());
    expect(await reply).toBe('pong');
  });

  test.skipIf(!isLinux)('answers UDP only to one fixed local port, as do its siblings', async () => {
    const localPort = await freeUdpPort();
    const [left, right] = [await UdpDevice.start('127.0.0.2'), await UdpDevice.start('127.0.0.3')];
    const source = device(`${ASK} static config = { localPort: ${localPort} };`);
    const rig = await Rig.start();
    await rig.add({ left: { source, ...left.endpoint }, right: { source, ...right.endpoint } });

    const replies = ['left', 'right'].map((id) => rig.module(id).exec('ask', 'ping'));
    expect([await left.senderPort(), await right.senderPort()]).toEqual([localPort, localPort]);
    await right.send('R', localPort);
    await left.send('L', localPort);
    expect(await Promise.all(replies)).toEqual(['L', 'R']);
  });

  test('has a self-signed certificate, or only TLS 1.0: the option is for one module alone', async () => {
    const certificate = await createCertificate();
    const respond = () => 'pong\r';
    const modern = await LoopbackDevice.start({ tls: certificate, respond });
    const old = { ...certificate, minVersion: 'TLSv1', maxVersion: 'TLSv1', ciphers: 'DEFAULT@SECLEVEL=0' };
    const legacy = await LoopbackDevice.start({ tls: old, respond });
    const at = ({ host, port }, tls) => ({ source: device(LINES), host, port, tls });
    const { fingerprint } = certificate;
    const rig = await Rig.start();
    await rig.add({
      pinned: at(modern, { fingerprint }),
      strict: at(modern, {}),
      lenient: at(legacy, { fingerprint, legacy: true }),
      current: at(legacy, { fingerprint }),
    });

    expect(await rig.module('pinned').exec('ask', 'ping')).toBe('pong');
    expect(await rig.module('lenient').exec('ask', 'ping')).toBe('pong');
    await expect(rig.module('strict').exec('ask', 'ping')).rejects.toThrow('"fingerprint"');
    await expect(rig.module('current').exec('ask', 'ping')).rejects.toThrow('"legacy"');
  });
});

test("a module trusts its own authority, by the device's name", async () => {
  const issuer = await createAuthority();
  const peer = await LoopbackDevice.start({
    tls: await createCertificate({ issuer, names: ['localhost'] }),
    respond: () => 'pong\r',
  });
  const module = await moduleOf(
    device(LINES),
    { host: 'localhost', port: peer.port },
    { tls: { ca: 'ca.pem' }, caCertificates: issuer.cert },
  );
  expect(await module.exec('ask', 'ping')).toBe('pong');
});

test('a named command waits out a power cut', async () => {
  const first = await LoopbackDevice.start();
  const module = await moduleOf(device(LINES), first);
  await linkOf(module).toMatchObject({ phase: 'open' });
  await first.stop();
  await linkOf(module).toMatchObject({ reason: { code: 'connection-refused' }, retryAt: expect.any(Number) });

  const reply = module.exec('ask', 'on', { name: 'power' });
  expect(await module.attempt('ask', 'poll')).toBe('offline');
  const second = await LoopbackDevice.start({ port: first.port, respond: () => 'ok\r' });
  expect([await reply, second.received]).toEqual(['ok', 'on']);
});

test('make-and-break logs in after each prompt, and hangs up when it is done', async () => {
  const peer = await LoopbackDevice.start({
    onConnection: (socket) => socket.write('login:'),
    respond: (text) => `${text}!\r`,
  });
  const module = await moduleOf(
    device(`${LINES} static config = { makeBreak: true, waitReady: 'login:' };
      protected connected() { this.send('admin', { priority: 99 }); }`),
    peer,
  );
  await linkOf(module).toMatchObject({ phase: 'idle' });
  expect(await module.exec('ask', 'on')).toBe('on!');
  await expect.poll(() => peer.sockets.map(({ closed }) => closed)).toEqual([true, true]);
  expect(peer.received).toBe('adminadminon');
});

test('retries, priorities and timeouts hold on a real socket', async () => {
  const answers = ['busy\r', undefined, 'ok\r', 'ok\r', 'ok\r'];
  const peer = await LoopbackDevice.start({ respond: () => answers.shift() });
  const module = await moduleOf(
    device(`${LINES} protected received(frame) { return frame.text === 'busy' ? 'retry' : 'success'; }
      go() { return Promise.all([this.send('a', { priority: 99, timeout: '1s' }), this.send('c'), this.send('b', { priority: 60 })]); }`),
    peer,
  );
  await module.exec('go');
  expect(peer.received).toBe('aaabc');
});

test('wakeDevice sends the magic packet', async () => {
  const sleeper = await UdpDevice.start();
  const module = await moduleOf(
    device('wake(port) { return this.wakeDevice("00:11:22:33:44:55", undefined, port); }'),
    await LoopbackDevice.start(),
  );
  await module.exec('wake', sleeper.port);
  await expect
    .poll(() => sleeper.received)
    .toEqual(['\xff'.repeat(6) + '\x00\x11\x22\x33\x44\x55'.repeat(16)]);
});

test("the Modbus driver reads and writes the registers and coils of jsmodbus's server", async () => {
  const listener = createServer();
  const holding = Buffer.alloc(20);
  holding.writeUInt16BE(0xbeef, 4);
  const coils = Buffer.from([0x01, 0x00]);
  new jsmodbus.server.TCP(listener, { holding, coils });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void listener.close());
  const source = librarySource('drivers/modbus-tcp.ts');
  const module = await moduleOf(source, { port: listener.address().port });

  await module.exec('writeRegisters', 3, [1, 0xff00]);
  expect(holding.subarray(4, 10).toString('hex')).toBe('beef0001ff00');
  expect(await module.exec('readRegisters', 2, 3)).toEqual([0xbeef, 1, 0xff00]);
  expect((await module.state()).registers).toEqual({ 2: 0xbeef, 3: 1, 4: 0xff00 });
  await expect(module.exec('writeRegisters', 500, [1])).rejects.toThrow('illegal data address');

  await module.exec('writeCoils', 7, [true, false, true]);
  await module.exec('writeCoil', 1);
  expect(coils.toString('hex')).toBe('8302');
  expect(await module.exec('readCoils', 6, 4)).toEqual([false, true, false, true]);
});
