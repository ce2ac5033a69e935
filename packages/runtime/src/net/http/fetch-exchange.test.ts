import { execFile, spawnSync } from 'node:child_process';
import { connect, Socket } from 'node:net';
import { devNull } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { seededRandom } from '../../../../testkit/src/virtual/virtual-clock.ts';
import { valuesOf } from '../../core/http.ts';
import { createCertificate } from '../../testing/certificates.ts';
import { LoopbackDevice } from '../../testing/loopback-device.ts';
import { createNodeHttp } from './connection-pool.ts';
import { SLOPPY_RESPONSES } from './testing/sloppy-responses.ts';

const ROWS = Object.entries(SLOPPY_RESPONSES);
const NEXT = 'HTTP/1.1 201 Next\r\nContent-Length: 4\r\n\r\nnext';

/** Sends requests to one server, over one lane. */
function clientOf(route) {
  const client = createNodeHttp().open(() => {});
  onTestFinished(() => client.close());
  return async (verb, target, more = {}) => {
    let soFar = () => undefined;
    const tap = { connected() {}, wrote() {}, read() {}, responding: (given) => (soFar = given) };
    const request = { route, lane: '', verb, target, headers: [], keepAlive: true, ...more };
    const outcome = await client.send(request, tap, new AbortController().signal);
    const response = outcome.value ?? soFar();
    const { status, headers = [], bytes } = response ?? {};
    const [header] = valuesOf(headers, 'X-Test');
    return { status, header, body: bytes?.toString('latin1'), error: outcome.error?.code };
  };
}

/** Answers `/next` properly, and anything else with `pieces`, each in a write of its own. */
async function serverOf(pieces, closes) {
  const onConnection = (socket) => {
    let writing = Promise.resolve();
    const answer = async (request) => {
      if (request.includes('/next')) return socket.write(NEXT);
      for (const piece of pieces) {
        socket.write(piece, 'latin1');
        await nextTurn().then(nextTurn);
      }
      if (closes) socket.end();
    };
    socket.on('data', (request) => (writing = writing.then(() => answer(request))));
  };
  const { host, port } = await LoopbackDevice.start({ onConnection });
  return { host, port };
}

function split(wire, seed) {
  const cuts = [...seededRandom(seed)(5)].map((byte) => Math.floor((byte / 256) * wire.length));
  const ends = [...cuts.sort((a, b) => a - b), wire.length];
  return ends.map((end, index) => wire.slice(ends[index - 1] ?? 0, end));
}

function expectedOf({ error, body = error ? undefined : 'ok', status = 200, header }) {
  return { status: body === undefined ? undefined : status, header, body, error };
}

test.each(ROWS)('%s is read whole or split, and does not spoil the next request', async (name, row) => {
  for (const pieces of [[row.wire], split(row.wire, `${name} 1`), split(row.wire, `${name} 2`)]) {
    const send = clientOf(await serverOf(pieces, row.closes));
    expect(await send(row.verb ?? 'GET', '/')).toEqual(expectedOf(row));
    // A close may still be on its way. The channel then sends an idempotent request again.
    let next = await send('GET', '/next');
    if (row.closes && next.error) next = await send('GET', '/next');
    expect(next).toEqual({ status: 201, body: 'next' });
  }
});

test.each(ROWS.filter(([, { wire, error }]) => !error && !/^HTTP\/1\.1 \d{3} \w/.test(wire)))(
  '%s is read on a reused connection',
  async (_name, row) => {
    const send = clientOf(await serverOf([row.wire], row.closes));
    await send('GET', '/next');
    expect(await send('GET', '/')).toEqual(expectedOf(row));
  },
);

test("a body that comes only after the next request is not taken for that one's response", async () => {
  const answers = ['HTTP/1.1 200 OK\r\nContent-Length: 23\r\n\r\n', `http://camera/ HTTP 404${NEXT}`];
  const device = await LoopbackDevice.start({ respond: () => answers.shift() });
  const send = clientOf({ host: device.host, port: device.port });
  await send('HEAD', '/');
  expect(await send('POST', '/')).toEqual({ status: 201, body: 'next' });
  expect(device.sockets).toHaveLength(1);
});

test('whatever curl reads is read alike', async ({ skip }) => {
  const isMissing = spawnSync('curl', ['--version']).error !== undefined;
  skip(isMissing && process.env.DRIVERBENCH_REQUIRE_SERVERS !== '1', 'curl is not installed');
  let compared = 0;
  for (const [name, row] of ROWS.filter(([, { unlikeCurl }]) => !unlikeCurl)) {
    // The close keeps curl from waiting for the end of what it has misread.
    const { host, port } = await serverOf([row.wire], true);
    const flags = [
      '-q',
      '--silent',
      '--noproxy',
      '*',
      '--compressed',
      '--tr-encoding',
      '--write-out',
      '%{http_code}',
    ];
    if (row.verb === 'HEAD') flags.push('--head', '--output', devNull);
    const output = await new Promise((resolve) =>
      execFile('curl', [...flags, `http://${host}:${port}/`], { encoding: 'latin1' }, (error, text) =>
        resolve(!error && text),
      ),
    );
    if (!output) continue;
    const { body, status, error } = expectedOf(row);
    expect.soft(error ?? `${body}${status}`, name).toBe(output);
    compared++;
  }
  expect(compared).toBeGreaterThan(ROWS.length / 2);
});

describe.each(['plain', 'tls', 'proxy', 'tunnel'])('over a %s route', (kind) => {
  test('a small request is one write', async () => {
    const isSecure = kind === 'tls' || kind === 'tunnel';
    const reads = [];
    const respond = (text) => reads.push(text) && NEXT;
    const server = await LoopbackDevice.start({
      tls: isSecure ? await createCertificate() : undefined,
      respond,
    });
    // It is as sloppy as the devices.
    const tunnel = await LoopbackDevice.start({
      onConnection: (socket) =>
        socket.once('data', () => {
          socket.write('http/1.0  200\nready\n\n');
          socket.pipe(connect(server.port, server.host).on('error', () => {})).pipe(socket);
        }),
    });
    const { host, port } = server;
    const proxy = { proxy: { host, port, tunnel: false }, tunnel: { host, port: tunnel.port, tunnel: true } }[
      kind
    ];
    const send = clientOf({ host, port, tls: isSecure ? { insecure: true } : undefined, proxy });
    // Two writes may well arrive as one read, so the writes are looked at too.
    const write = vi.spyOn(Socket.prototype, 'write');
    onTestFinished(() => write.mockRestore());

    const whole = 'POST / HTTP/1.1\r\nContent-Length: 7\r\nConnection: keep-alive\r\n\r\nrelay=1';
    const more = {
      headers: [
        ['Content-Length', '7'],
        ['Connection', 'keep-alive'],
      ],
      body: Buffer.from('relay=1'),
    };
    for (const _connection of ['new', 'reused']) await send('POST', '/', more);
    const writes = write.mock.calls.map(([bytes]) => String(bytes)).filter((text) => text.startsWith('POST'));
    expect({ writes, reads }).toEqual({ writes: [whole, whole], reads: [whole, whole] });
  });
});
