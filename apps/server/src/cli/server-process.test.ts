import { once } from 'node:events';
import { get } from 'node:https';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { createCertificate } from '../../../../packages/runtime/src/testing/certificates.ts';
import { readTlsIdentity } from '../api/tls-identity.ts';
import { run } from '../testing/cli-process.ts';
import { sampleDriver } from '../testing/sample-driver.ts';
import { scratchFolder } from '../testing/scratch-folder.ts';
import { exposureWarnings } from './server-process.ts';

const { cert, key } = await createCertificate();

test('as a service behind a proxy: serves TLS, and logs JSON with no token or secret in it', async () => {
  const token = 'the-token-of-this-service';
  const { root } = scratchFolder({
    'driverbench.json': {
      version: 1,
      modules: [{ id: 'a', driver: 'a.ts', settings: { $pin: 'the-secret' } }],
    },
    'a.ts': sampleDriver('1', {
      extra: `protected onLoad() { this.logger.warn('PIN ' + this.setting('pin')); }`,
    }),
    '../cert.pem': cert,
    '../key.pem': key,
  });
  const flags = `--port 0 --no-open --token ${token} --tls-cert ../cert.pem --tls-key ../key.pem
    --public-url https://av.example --log-format json --log-level info`;
  const { printed } = run(root, ...flags.split(/\s+/));
  await expect.poll(() => printed.stdout).toContain('Sign in at https://av.example\n');
  const entries = () =>
    printed.stderr
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  await expect.poll(entries).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ level: 'info', port: expect.any(Number) }),
      expect.objectContaining({
        level: 'info',
        module: 'a',
        topic: 'status',
        msg: 'The module is running.',
      }),
      expect.objectContaining({ level: 'warn', module: 'a', msg: expect.stringMatching(/^PIN /) }),
    ]),
  );

  const address = `127.0.0.1:${entries().find((entry) => entry.port).port}`;
  const headers = { Authorization: `Bearer ${token}`, Origin: 'https://av.example' };
  const [response] = await once(get(`https://${address}/api/session`, { ca: cert, headers }), 'response');
  expect(response.resume().statusCode).toBe(200);
  const socket = new WebSocket(`wss://${address}/control/websocket?api-key=${token}`, { ca: cert });
  await once(socket, 'open');
  socket.terminate();
  expect(printed.stdout + printed.stderr).not.toMatch(/the-token|the-secret/);
});

test('a certificate that cannot be used gets a sentence', async () => {
  const { root } = scratchFolder({
    cert,
    key,
    other: (await createCertificate()).key,
    junk: 'junk',
    empty: '',
  });
  const read = (...names: string[]) => readTlsIdentity(...names.map((name) => join(root, name)));
  await expect(read('cert')).rejects.toThrow('Give both');
  await expect(read('cert', 'absent')).rejects.toThrow('does not exist');
  await expect(read('cert', 'empty')).rejects.toThrow('is empty');
  await expect(read('cert', 'other')).rejects.toThrow('is not the key of');
  await expect(read('junk', 'key')).rejects.toThrow('as PEM');
});

test.each([
  [{ host: '127.0.0.1', token: 'short' }, []],
  [{ host: '0.0.0.0' }, ['without TLS']],
  [{ host: '0.0.0.0', tlsCert: 'cert.pem' }, []],
  [{ host: '0.0.0.0', publicUrl: 'https://av.example' }, []],
  [{ host: '127.0.0.1', publicUrl: 'http://av.example' }, ['without TLS']],
  [{ host: '127.0.0.1', publicUrl: 'https://av.example', token: 'short' }, ['guess']],
])('%o warns of %j', (flags, words) => {
  expect(exposureWarnings(flags)).toEqual(words.map((each) => expect.stringContaining(each)));
});
