import { once } from 'node:events';
import type { TLSSocket } from 'node:tls';
import type { TlsOptions } from '@driverbench/protocol';
import { describe, expect, it } from 'vitest';
import { createAuthority, createCertificate } from '../../testing/certificates.ts';
import { LoopbackDevice } from '../../testing/loopback-device.ts';
import { createNodeNetwork } from '../network.ts';
import { Dialled, hasIpv6Loopback, lookupIn } from '../testing/dialled.ts';

const authority = await createAuthority();
const selfSigned = await createCertificate();
const issued = await createCertificate({ issuer: authority });

function dial({ host, port }: { host: string; port: number }, tls: TlsOptions) {
  const network = createNodeNetwork({ lookup: lookupIn({ localhost: ['127.0.0.1'] }) });
  return new Dialled(network, { protocol: 'tls', host, port, tls });
}

/** Checks that the module is turned away, and that the option which the message names lets it in. */
async function expectRemedy(device: LoopbackDevice, options: TlsOptions, code: string, remedy: TlsOptions) {
  const refused = dial(device, options);
  refused.write('password');
  const failure = await refused.failure();
  expect(failure).toMatchObject({ code, owner: 'configuration' });
  expect(JSON.parse(/"tls": (\{.*?\})/.exec(failure?.message ?? '')?.[1] ?? 'null')).toEqual(remedy);
  expect(refused.events).toEqual(['closed']);

  dial(device, { ...options, ...remedy }).write('hello');
  await expect.poll(() => device.received).toBe('hello');
}

describe('sends nothing, and names the remedy, for', () => {
  it('a self-signed certificate', async () => {
    const device = await LoopbackDevice.start({ tls: selfSigned });
    await expectRemedy(device, {}, 'certificate-untrusted', { fingerprint: selfSigned.fingerprint });
  });

  it('an unknown issuer', async () => {
    const device = await LoopbackDevice.start({ tls: issued });
    await expectRemedy(device, { ca: selfSigned.cert }, 'certificate-untrusted', {
      fingerprint: issued.fingerprint,
    });
  });

  it('a certificate other than the pinned one, whatever else would trust it', async () => {
    const device = await LoopbackDevice.start({ tls: issued });
    const options = { fingerprint: selfSigned.fingerprint, ca: authority.cert, insecure: true };
    await expectRemedy(device, options, 'certificate-changed', { fingerprint: issued.fingerprint });
  });

  it('a certificate for another name', async () => {
    const tls = await createCertificate({ issuer: authority, names: ['projector.test'] });
    const device = await LoopbackDevice.start({ tls });
    await expectRemedy(device, { ca: authority.cert }, 'certificate-name', { servername: 'projector.test' });
    expect(device.socket as TLSSocket).toHaveProperty('servername', 'projector.test');
  });

  it.each<[string, [number, number]]>([
    ['certificate-expired', [-3, -2]],
    ['certificate-not-yet-valid', [2, 3]],
  ])('%s', async (code, valid) => {
    const tls = await createCertificate({ issuer: authority, valid });
    const device = await LoopbackDevice.start({ tls });
    await expectRemedy(device, { ca: authority.cert }, code, { fingerprint: tls.fingerprint });
  });

  it('a device that has only TLS 1.0', async () => {
    const tls = {
      ...issued,
      minVersion: 'TLSv1',
      maxVersion: 'TLSv1',
      ciphers: 'DEFAULT@SECLEVEL=0',
    } as const;
    const device = await LoopbackDevice.start({ tls });
    await expectRemedy(device, { ca: authority.cert }, 'tls-version', { legacy: true });
    expect(await dial(device, { ca: authority.cert }).failure()).toMatchObject({ code: 'tls-version' });
  });
});

it.for(['127.0.0.1', 'localhost', '::1'])(
  "trusts its own authority's certificate for %s",
  async (host, { skip }) => {
    skip(host === '::1' && !hasIpv6Loopback, 'this machine has no ::1');
    const { port } = await LoopbackDevice.start({ tls: issued, host: host === '::1' ? host : undefined });
    expect((await dial({ host, port }, { ca: authority.cert }).opened()).events).toEqual(['opened']);
  },
);

it('takes a fingerprint in lower case with no colons', async () => {
  const device = await LoopbackDevice.start({ tls: selfSigned });
  const fingerprint = selfSigned.fingerprint.replaceAll(':', '').toLowerCase();
  expect((await dial(device, { fingerprint }).opened()).events).toEqual(['opened']);
});

it("keeps one module's trust from another", async () => {
  const device = await LoopbackDevice.start({ tls: selfSigned });
  await dial(device, { insecure: true }).opened();
  expect(await dial(device, {}).failure()).toMatchObject({ code: 'certificate-untrusted' });
});

describe('explains', () => {
  it('a ca that is no certificate', async () => {
    const device = await LoopbackDevice.start({ tls: issued });
    expect(await dial(device, { ca: issued.key }).failure()).toMatchObject({ code: 'invalid-ca' });
  });

  it('a port that does not speak TLS', async () => {
    const device = await LoopbackDevice.start({ respond: () => 'PJLINK ERRA\r' });
    expect(await dial(device, {}).failure()).toMatchObject({ code: 'not-tls' });
  });

  it('a device that hangs up on the handshake', async () => {
    const device = await LoopbackDevice.start({
      onConnection: (socket) => once(socket, 'data').then(() => socket.end()),
    });
    expect(await dial(device, {}).failure()).toMatchObject({
      code: 'tls-handshake',
      message: expect.stringContaining('"tls": { "legacy": true }'),
    });
  });

  it.each([
    ['the alert handshake_failure', '\x15\x03\x01\0\x02\x02\x28'],
    ['the alert insufficient_security', '\x15\x03\x01\0\x02\x02\x47'],
    ['a hello that picks RC4', `\x16\x03\x01\0\x2a\x02\0\0\x26\x03\x01${'r'.repeat(32)}\0\0\x05\0`],
    ['hanging up', ''],
  ])('a device that turns down the legacy ciphers by %s', async (_name, answer) => {
    const device = await LoopbackDevice.start({
      onConnection: (socket) => socket.once('data', () => socket.end(answer, 'latin1')),
    });
    const { message } = await dial(device, { legacy: true }).failure();
    expect(message).toContain("3DES or RC4, Node lacks the device's ciphers");
  });

  it('a device that wants a client certificate', async () => {
    const device = await LoopbackDevice.start({ tls: { ...issued, requestCert: true } });
    expect(await dial(device, { insecure: true }).failure()).toMatchObject({
      code: 'tls-client-certificate',
    });
  });
});
