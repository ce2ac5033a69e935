import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { BODY_PREVIEW_LIMIT, traceEventSchema } from '@driverbench/protocol';
import { describe, expect, onTestFinished, test } from 'vitest';
import { RESPONSE_LIMIT } from '../../core/http.ts';
import { createCertificate } from '../../testing/certificates.ts';
import { service, writeSource } from '../../testing/driver-builds.ts';
import { Rig } from '../../testing/rig.ts';
import { WIRE_TRACE_LIMIT } from './exchange-tracer.ts';
import { httpServer, PUPPET, rawServer, serviceAt } from './testing/service-rig.ts';

const OK = 'HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok';
const codeOf = (promise) =>
  promise.then(
    () => 'no failure',
    ({ code }) => code,
  );

describe('a request', () => {
  test('carries its query, body and headers as the driver gave them', async () => {
    const { uri, arrivals } = await httpServer();
    const { module, request, get } = await serviceAt(
      `${uri}/base/`,
      {},
      `
      static defaults = { headers: { 'X-Kept': 1, 'X-Replaced': 'default' } };
      others() { return Promise.all([this.put('/', { body: Uint8Array.of(0, 255) }), this.patch('/'), this.delete('/')]); }`,
    );
    const last = () => {
      const { method, url, headers, body } = arrivals.at(-1);
      return [method, url, headers['content-type'], body.toString()];
    };

    await get('a/../b c#d?x=1', { query: { a: [1, 2], n: { x: 'é &' } }, headers: { 'x-replaced': 'own' } });
    expect(arrivals[0].url).toBe('/base/a/../b%20c%23d?x=1&a[]=1&a[]=2&n[x]=%C3%A9%20%26');
    expect(arrivals[0].headers).toMatchObject({ 'x-kept': '1', 'x-replaced': 'own' });
    await get('//other/', { query: 'me=bob&other=rain', body: 'café' });
    expect(last()).toEqual(['GET', '/base//other/?me=bob&other=rain', undefined, 'café']);
    await request('POST', '/', { body: { a: [1], n: { x: 'y z' } } });
    expect(last()).toEqual(['POST', '/base/', 'application/x-www-form-urlencoded', 'a[0]=1&n[x]=y%20z']);
    await request('PROPFIND', `${uri}/top`, { json: { a: null } });
    expect(last()).toEqual(['PROPFIND', '/top', 'application/json', '{"a":null}']);
    await request('POST', '/', { body: 'é', headers: { 'Content-Type': 'text/plain; charset=latin1' } });
    expect([...arrivals.at(-1).body]).toEqual([0xe9]);

    expect(await module.exec('others')).toMatchObject([{ status: 200, body: 'ok' }, {}, {}]);
    expect(arrivals.slice(-3).map(({ method, body }) => [method, ...body])).toEqual([
      ['PUT', 0, 255],
      ['PATCH'],
      ['DELETE'],
    ]);
    expect(new Set(arrivals.map(({ socket }) => socket)).size).toBe(1);
    expect(await request('HEAD', '/')).toMatchObject({ status: 200, body: '' });
  });

  test('that is malformed is refused by name, and never sent', async () => {
    const { uri, arrivals } = await httpServer();
    const { request } = await serviceAt(uri);
    const login = { user: 'u', password: 'p' };
    for (const [verb, path, options, problem] of [
      ['GET /x HTTP/1.1\r\n', '/', {}, 'not an HTTP verb'],
      ['CONNECT', '/', {}, 'cannot send CONNECT'],
      ['GET', '/a\r\nX: y', {}, 'CR or LF'],
      ['GET', '/', { query: 'a=\n' }, 'CR or LF'],
      ['GET', 'ftp://127.0.0.1/', {}, 'not an http://'],
      ['GET', '/', { headers: { 'X\nY': 'a' } }, "not a header's name"],
      ['GET', '/', { headers: { X: 'a\r\nY: b' } }, 'CR or LF'],
      ['GET', '/', { headers: { X: '☃' } }, 'cannot carry'],
      ['GET', '/', { headers: { cookie: { a: 'b\nc' } } }, 'CR or LF'],
      ['GET', '/', { headers: { 'Transfer-Encoding': 'chunked' } }, 'cannot be set'],
      ['GET', '/', { headers: { authorization: ['u'] } }, '[user, password]'],
      ['GET', '/', { digest: { user: 'a\r\nb', password: 'p' } }, 'control characters'],
      ['GET', '/', { digest: login, keepalive: false }, 'Remove `keepalive: false`'],
      ['GET', '/', { ntlm: login, keepalive: false }, 'Remove `keepalive: false`'],
      ['GET', '/', { keepAlive: false }, 'Use keepalive'],
      ['POST', '/', { body: 'a', json: 1 }, 'body and json'],
      ['POST', '/', { body: 5 }, 'options.body'],
    ]) {
      await expect(request(verb, path, options)).rejects.toMatchObject({
        code: 'invalid-option',
        message: expect.stringContaining(problem),
      });
    }
    expect(arrivals).toEqual([]);
  });

  test('with keepalive: false closes its connection, though the server would not', async () => {
    const { uri, device } = await rawServer(() => OK);
    const { get } = await serviceAt(uri);
    expect(await get('/', { keepalive: false })).toMatchObject({ body: 'ok', keepAlive: false });
    expect(device.received).toContain('Connection: close');
    await expect.poll(() => device.sockets.every(({ destroyed }) => destroyed)).toBe(true);
  });

  test('streams a file from files/, and from nowhere else', async () => {
    const workspaceFolder = mkdtempSync(join(tmpdir(), 'driverbench-'));
    onTestFinished(() => rmSync(workspaceFolder, { recursive: true }));
    const inside = (...names) => join(workspaceFolder, ...names);
    const firmware = randomBytes(6 * 1024 * 1024);
    mkdirSync(inside('files', 'v2'), { recursive: true });
    writeFileSync(inside('files', 'v2', 'firmware.bin'), firmware);
    writeFileSync(inside('files', 'empty'), '');
    writeFileSync(inside('private'), 'private');
    symlinkSync(workspaceFolder, inside('files', 'link'), 'junction');
    const { uri, arrivals } = await httpServer();
    const { module, request, wire } = await serviceAt(uri, { workspaceFolder });

    await request('PUT', '/', { file: 'v2/firmware.bin', timeout: '50s' });
    expect(arrivals[0].body.equals(firmware)).toBe(true);
    expect(await wire('tx')).toHaveLength(WIRE_TRACE_LIMIT);
    expect((await module.events('request'))[0].body).toMatchObject({
      file: 'files/v2/firmware.bin',
      size: firmware.length,
    });
    await request('PUT', '/', { file: 'empty' });

    for (const file of ['../private', '..\\private', inside('private'), 'link/private'])
      expect(await codeOf(request('PUT', '/', { file }))).toBe('file-not-allowed');
    for (const file of ['absent', 'v2', 'a\0b'])
      expect(await codeOf(request('PUT', '/', { file }))).toBe('file-not-found');
    expect(arrivals).toHaveLength(2);

    const hasty = await rawServer((head) => (head.startsWith('PUT /') ? OK : undefined));
    await module.redefine({ uri: hasty.uri });
    for (const file of ['v2/firmware.bin', 'empty'])
      expect((await request('PUT', '/', { file })).body).toBe('ok');
  });

  test('from onUnload still arrives', async () => {
    const { uri, arrivals } = await httpServer();
    const { module, get } = await serviceAt(uri, {}, `protected onUnload() { this.post('/logout'); }`);
    await get('/', { keepalive: false });
    await module.control('stop');
    await expect.poll(() => arrivals.at(-1).url).toBe('/logout');
  });
});

describe('a response', () => {
  test('is decompressed, and decoded by its charset', async () => {
    const text = Buffer.from('café');
    const replies = [
      [{ 'Content-Encoding': 'gzip' }, gzipSync(text)],
      [{ 'Content-Encoding': 'GZIP' }, gzipSync(text)],
      [{ 'Content-Encoding': 'deflate' }, deflateSync(text)],
      [{ 'Content-Encoding': 'deflate' }, deflateRawSync(text)],
      [{ 'Content-Encoding': 'br' }, brotliCompressSync(text)],
      [{ 'Content-Type': 'text/plain; charset="UTF-16LE"' }, Buffer.from('café', 'utf16le')],
      [{ 'Content-Type': 'text/plain; charset=nonsense' }, text],
      [{}, Buffer.from('\ufeffcafé')],
      [{}, Buffer.from('café', 'latin1')],
    ];
    const { uri } = await httpServer(({ url }, response) => {
      const [headers, body] = replies[url.slice(1)] ?? [{ 'Content-Encoding': 'gzip' }, text];
      response.writeHead(200, headers);
      return body;
    });
    const { get } = await serviceAt(uri);
    for (const index of replies.keys())
      expect([index, (await get(`/${index}`)).body]).toEqual([index, 'café']);
    await expect(get('/corrupt')).rejects.toThrow('not compressed as its Content-Encoding says');
  });

  test('has headers in any letter case, bytes, and JSON or a clear error', async () => {
    const { uri } = await rawServer(
      () => 'HTTP/1.1 503 Busy\r\nX-Two: a\r\nx-two: b\r\nContent-Length: 2\r\n\r\n\0\xff',
    );
    const { module } = await serviceAt(
      uri,
      {},
      `
      async parts() { const { headers, bytes, ok, statusText } = await this.get('/'); return [headers.get('X-TWO'), headers.has('no'), bytes, ok, statusText]; }
      async parsed() { return (await this.get('/')).json(); }`,
    );
    expect(await module.exec('parts')).toEqual(['a, b', false, [0, 255], false, 'Busy']);
    await expect(module.exec('parsed')).rejects.toMatchObject({
      code: 'invalid-json',
      message: expect.stringContaining('503'),
    });
  });

  test('fits the sandbox up to the limit, which also holds after decompression', async () => {
    // The worst case: JSON makes each NUL six characters, and the first character makes the text a wide string.
    const largest = Buffer.alloc(RESPONSE_LIMIT).fill('☃', 0, 3);
    const { uri, arrivals } = await httpServer(({ url }, response) => {
      if (url === '/largest') return largest;
      if (url === '/bomb') response.setHeader('Content-Encoding', 'gzip');
      return (url === '/bomb' ? gzipSync : Buffer.from)(Buffer.alloc(RESPONSE_LIMIT + 1));
    });
    const { module, get } = await serviceAt(
      uri,
      {},
      `
      static defaults = { timeout: '50s' };
      async sizes() { const { body, bytes } = await this.get('/largest'); return [body.length, body[0], bytes.length, bytes[2]]; }`,
    );
    expect(await module.exec('sizes')).toEqual([RESPONSE_LIMIT - 2, '☃', RESPONSE_LIMIT, 0x83]);
    const [{ body }] = await module.events('response');
    expect([body.size, body.truncated, body.hex.length]).toEqual([
      RESPONSE_LIMIT,
      true,
      2 * BODY_PREVIEW_LIMIT,
    ]);

    expect([await codeOf(get('/plain')), await codeOf(get('/bomb'))]).toEqual([
      'response-too-large',
      'response-too-large',
    ]);
    expect(arrivals).toHaveLength(3);
  });
});

describe('a device that', () => {
  test('ends header lines with LF alone is understood', async () => {
    const { uri } = await rawServer(
      () => 'HTTP/1.1 200 OK\nContent-Type: text/plain\nContent-Length: 2\n\nok',
    );
    expect(await (await serviceAt(uri)).get('/')).toMatchObject({ status: 200, body: 'ok' });
  });

  test('sends no Content-Length ends the body by closing, but cannot cut a stated one short', async () => {
    const { uri } = await rawServer((head, { socket }) => {
      const framing = {
        whole: '',
        short: 'Content-Length: 9\r\n',
        chunked: 'Transfer-Encoding: chunked\r\n\r\n9',
      };
      socket.end(`HTTP/1.0 200 OK\r\n${framing[/\/(\w+)/.exec(head)[1]]}\r\nall`);
    });
    const { get } = await serviceAt(uri);
    expect(await get('/whole')).toMatchObject({ body: 'all', httpVersion: '1.0', keepAlive: false });
    await expect(get('/short')).rejects.toThrow('before its response was complete');
    await expect(get('/chunked')).rejects.toThrow('before its response was complete');
  });

  test.each([
    ['closes', 'Content-Length: 8\r\n', 'closed-by-device'],
    ['resets', 'Content-Length: 8\r\n', 'connection-reset'],
    ['resets', '', 'connection-reset'],
    ['stalls', 'Content-Length: 8\r\n', 'timeout'],
  ])('%s in mid-body, after %j, gives an error with the partial response', async (ending, framing, code) => {
    const { uri, device } = await rawServer(
      () => `HTTP/1.1 202 OK\r\nSet-Cookie: id=1\r\n${framing}\r\n{"a":1}`,
    );
    const { module, wire } = await serviceAt(
      uri,
      {},
      `
      partial(timeout) {
        return this.post('/', { timeout }).catch(({ code, response }) => [code, response.status, response.json(), response.cookies]);
      }`,
    );
    const result = module.exec('partial', ending === 'stalls' ? '1500ms' : '50s');
    await expect.poll(() => wire('rx')).toContain('{"a":1}');
    const socket = device.sockets.find(({ bytesRead }) => bytesRead > 0);
    if (ending === 'closes') socket.end();
    if (ending === 'resets') socket.resetAndDestroy();
    expect(await result).toEqual([code, 202, { a: 1 }, { id: '1' }]);
    const [{ error, partial }] = await module.events('unanswered');
    expect(error.message).toContain('was a 202, and its body had reached 7 bytes');
    expect(partial).toMatchObject({ status: 202, body: { size: 7, text: '{"a":1}' } });
  });

  test('breaks off in a secret has what came traced and masked', async () => {
    const head = 'HTTP/1.1 200 open-sesame\r\nSet-Cookie: id=session-key\r\nContent-Length: 99';
    const { uri, device } = await rawServer(() => `${head}\r\n\r\nopen-sesame, open-ses`);
    const { module, wire } = await serviceAt(
      uri,
      { settings: { $password: 'open-sesame' } },
      `cut() { return this.post('/'); }`,
    );
    const result = module.attempt('cut');
    await expect.poll(() => wire('rx')).toContain('Content-Length: 99');
    device.sockets.find(({ bytesRead }) => bytesRead > 0).end();
    await result;
    const [{ partial }] = await module.events('unanswered');
    expect(partial).toMatchObject({ statusText: '********', body: { text: '********, ********' } });
    expect(partial.headers).toContainEqual(['Content-Length', '99']);
    expect(JSON.stringify(partial)).not.toContain('session-key');
  });

  test('has the wrong date has its cookie kept for as long as it meant', async () => {
    const headers = {
      Date: 'Sat, 01 Jan 2000 00:00:00 GMT',
      'Set-Cookie': 'id=1; Expires=Sat, 01 Jan 2000 01:00:00 GMT',
    };
    const { uri } = await httpServer((_request, response) => void response.writeHead(200, headers).end());
    expect((await (await serviceAt(uri)).get('/')).cookies).toEqual({ id: '1' });
  });

  test('sends a stray NUL after the body, early or late, leaves the body whole', async () => {
    const chunked = 'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nok\r\n0\r\n';
    const replies = [
      `${OK}\0`,
      OK,
      `\0${OK}`,
      `${chunked}\r\n\0`,
      `${chunked}Sum: 1\r\n\r\n`,
      `HTTP/1.1 100 Continue\r\n\r\n${OK}`,
    ];
    const { uri } = await rawServer((head) => replies[/\/(\d)/.exec(head)[1]]);
    const { request } = await serviceAt(uri);
    for (const index of replies.keys())
      expect([index, (await request('POST', `/${index}`)).body]).toEqual([index, 'ok']);
  });

  test('sends no status line gets a clear error, with its bytes in the trace', async () => {
    const upgrade = 'HTTP/1.1 101 Switching\r\nConnection: upgrade\r\nUpgrade: websocket\r\n\r\n';
    const { uri } = await rawServer((head) => (head.includes('/upgrade') ? upgrade : 'POWER=ON\r\n'));
    const { get, wire } = await serviceAt(uri);
    await expect(get('/')).rejects.toMatchObject({
      code: 'invalid-response',
      message: expect.stringContaining('no HTTP status line'),
    });
    expect(await wire('rx')).toBe('POWER=ON\r\n');
    await expect(get('/upgrade')).rejects.toThrow('switched to another protocol');
  });

  test('minds letter case gets header names as written, and the trace has those very bytes', async () => {
    const { uri, device } = await rawServer(() => OK);
    const { request, wire } = await serviceAt(uri);
    await request('POST', '/', { body: '<a/>', headers: { SOAPAction: '"urn:av#Play"', 'x-lower': 'é' } });
    expect(device.received).toBe(
      `POST / HTTP/1.1\r\nHost: 127.0.0.1:${device.port}\r\nSOAPAction: "urn:av#Play"\r\nx-lower: é\r\nUser-Agent: Driverbench\r\nAccept: */*\r\nConnection: keep-alive\r\nContent-Length: 4\r\n\r\n<a/>`,
    );
    expect([await wire('tx'), await wire('rx')]).toEqual([device.received, OK]);
  });

  test('checks a digest to the letter accepts it, and renews a stale nonce', async () => {
    const md5 = (text) => createHash('md5').update(text).digest('hex');
    let nonce = 'first';
    const { uri } = await httpServer(({ method, url, headers }, response) => {
      const [, used, path, nc, cnonce, proof] =
        /nonce="(\w+)", uri="(.+?)", algorithm=MD5, qop=auth, nc=(\w{8}), cnonce="(\w+)", response="(\w+)"/.exec(
          headers.authorization,
        ) ?? [];
      const isRight =
        path === url &&
        proof === md5(`${md5('me:av:hunter2')}:${used}:${nc}:${cnonce}:auth:${md5(`${method}:${url}`)}`);
      if (isRight && used === nonce && url !== '/always-stale') return nc;
      const digest = `Digest realm="av", qop="auth,auth-int", algorithm=MD5, nonce="${nonce}", stale=${isRight}`;
      response.writeHead(401, {
        'WWW-Authenticate': ['Basic realm="av", Digest nonce="x", algorithm=SHA-9', digest],
      });
      return '';
    });
    const { module, get, statuses } = await serviceAt(uri);
    const digest = { user: 'me', password: 'hunter2' };
    const counts = [(await get('/a?b=1', { digest })).body, (await get('/a', { digest })).body];
    nonce = 'second';
    expect([...counts, (await get('/a', { digest })).body]).toEqual(['00000001', '00000002', '00000001']);
    expect((await get('/always-stale', { digest })).status).toBe(401);
    expect(await statuses()).toEqual([401, 200, 200, 401, 200, 401, 401, 401, 401]);

    const [[sent], [first, second], [challenge]] = await Promise.all(
      ['sent', 'request', 'response'].map((type) => module.events(type)),
    );
    expect(first).toMatchObject({
      leg: 'first',
      cause: sent.seq,
      command: sent.id,
      auth: { scheme: 'digest', user: 'me' },
    });
    expect(challenge).toMatchObject({ exchange: first.seq, cause: first.seq });
    expect(second).toMatchObject({ leg: 'authentication', cause: challenge.seq });
  });

  test('silently closes a kept-alive socket gets an idempotent request again, and no other', async () => {
    const used = new Set();
    const { uri } = await rawServer((_head, { socket }) => {
      if (used.has(socket)) return void socket.destroy();
      used.add(socket);
      return OK;
    });
    const { module, get, request } = await serviceAt(uri);
    await get('/');
    expect(await get('/', { retries: 0 })).toMatchObject({ body: 'ok' });
    await expect(request('POST', '/')).rejects.toThrow('was not sent again');
    expect((await module.events('request')).map(({ leg }) => leg)).toEqual([
      'first',
      'first',
      'reconnect',
      'first',
    ]);
  });

  test('sets a cookie on a redirect has it kept, through a reload and until clearCookies', async () => {
    const { uri } = await httpServer(({ url, headers }, response) => {
      if (url === '/login')
        response.writeHead(302, { Location: '/home', 'Set-Cookie': ['id=abc', 'deep=1; Path=/deep'] });
      return headers.cookie ?? 'none';
    });
    const { module, get, request } = await serviceAt(uri);
    expect(await request('POST', '/login', { followRedirects: true })).toMatchObject({
      body: 'id=abc',
      cookies: { id: 'abc' },
      url: `${uri}/home`,
    });
    await module.save(service(`${PUPPET} added() {}`));
    expect((await get('/deep/', { headers: { cookie: { own: 1 } } })).body).toBe('deep=1; id=abc; own=1');
    expect((await get('/', { headers: { Cookie: 'id=mine' } })).body).toBe('id=mine');
    expect((await get('/')).body).toBe('id=abc');
    expect((await module.detail()).cookies).toMatchObject([
      { name: 'id', size: 3, domain: '127.0.0.1' },
      { name: 'deep' },
    ]);
    await module.expectTraceToAddUp();

    await module.exec('forget');
    expect([(await get('/')).body, (await module.detail()).cookies]).toEqual(['none', []]);
  });

  test('has a self-signed certificate and only TLS 1.0 needs the options that the errors name', async () => {
    const certificate = await createCertificate();
    const old = { minVersion: 'TLSv1', maxVersion: 'TLSv1', ciphers: 'DEFAULT@SECLEVEL=0' };
    const { uri, arrivals } = await httpServer(() => 'secure', { ...certificate, ...old });
    const { module, get, wire } = await serviceAt(uri);
    await expect(get('/')).rejects.toThrow('"tls": { "legacy": true }');
    await module.redefine({ tls: { legacy: true } });
    await expect(get('/')).rejects.toThrow(`"fingerprint": "${certificate.fingerprint}"`);
    expect(arrivals).toEqual([]);

    await module.redefine({ tls: { legacy: true, fingerprint: certificate.fingerprint } });
    expect((await get('/')).body).toBe('secure');
    expect(await wire('rx')).toMatch(/^HTTP\/1.1 200 OK.*secure$/s);
    await expect((await serviceAt(uri)).get('/')).rejects.toThrow('"legacy"');
  });

  test('stops and starts is seen to, with no request', async () => {
    const { uri, port, server, stop } = await httpServer();
    const { module, get } = await serviceAt(uri);
    await get('/');
    stop();
    await expect.poll(() => module.state()).toEqual({ connected: false });
    await expect(get('/')).rejects.toMatchObject({
      code: 'offline',
      message: expect.stringContaining('refused the connection'),
    });
    await once(server.listen(port, '127.0.0.1'), 'listening');
    await expect.poll(() => module.state()).toEqual({ connected: true });
  });
});

describe('redirects and hosts', () => {
  const redirector = () =>
    httpServer(({ url }, response) => {
      const [, status, location] = /^\/(30\d)\?(.*)/.exec(url) ?? [];
      if (status) response.writeHead(Number(status), { Location: location || url });
      return 'ok';
    });

  test('a redirect is returned, or else followed as a browser would, up to a limit', async () => {
    const { uri, arrivals } = await redirector();
    const { get, request } = await serviceAt(uri);
    expect((await get('/302?/end')).status).toBe(302);
    const followed = async (status) => {
      await request('POST', `/${status}?end`, { followRedirects: true, json: 1 });
      const { method, url, body, headers } = arrivals.at(-1);
      return [method, url, body.toString(), headers['content-type']];
    };
    expect(await followed(302)).toEqual(['GET', '/end', '', undefined]);
    expect(await followed(307)).toEqual(['POST', '/end', '1', 'application/json']);
    expect(await codeOf(get('/302?', { followRedirects: true }))).toBe('too-many-redirects');
    expect(await codeOf(get('/302?file:///a', { followRedirects: true }))).toBe('invalid-redirect');
  });

  test('proxy: null takes one request direct, even while the proxy is down', async () => {
    const [home, relay] = [await httpServer(() => 'direct'), await httpServer(() => 'proxied')];
    const proxy = { host: '127.0.0.1', port: relay.port };
    const { module, get } = await serviceAt(home.uri, { settings: { proxy } });
    await module.exec('configure', { proxy });
    expect([(await get('/', { proxy: null })).body, (await get('/')).body]).toEqual(['direct', 'proxied']);
    relay.stop();
    await expect.poll(() => module.state()).toEqual({ connected: false });
    expect((await get('/', { proxy: null })).body).toBe('direct');
  });

  test('nothing reaches a host that the module does not name, and no credentials follow a redirect', async () => {
    const [home, other] = [await redirector(), await httpServer()];
    const { module, get } = await serviceAt(home.uri.replace('//', '//me:in-the-uri@'));
    const options = {
      followRedirects: true,
      headers: { 'X-Api-Key': 'key', Cookie: 'own=1', 'X-Plain': 'kept' },
    };
    for (const path of [
      other.uri,
      `${home.uri}@127.0.0.1:${other.port}/`,
      `/307?${other.uri}`,
      `/307?//127.0.0.1:${other.port}`,
    ])
      expect(await codeOf(get(path, options))).toBe('host-not-allowed');
    await get(`@127.0.0.1:${other.port}/`);
    expect(other.arrivals).toEqual([]);
    expect(home.arrivals[0].headers.authorization).toBe(`Basic ${btoa('me:in-the-uri')}`);

    await module.redefine({ allowHosts: ['127.0.0.1'] });
    await get(`/307?${other.uri}`, options);
    await get(other.uri);
    expect(other.arrivals.map(({ headers }) => Object.keys(headers).sort().join(' '))).toEqual([
      'accept connection host user-agent x-plain',
      'accept connection host user-agent',
    ]);
  });
});

describe('the trace', () => {
  test('holds no credential, in any form', async () => {
    const { uri, arrivals } = await httpServer(({ body }, response) => {
      response.writeHead(401, {
        'Set-Cookie': 'id=cookie-value; Path=/',
        'WWW-Authenticate': 'Digest realm="r", nonce="n"',
      });
      return `${body} digest-password`;
    });
    const { module, wire } = await serviceAt(
      uri.replace('//', '//me:uri-password@'),
      { settings: { $pin: 'set ting#pin' } },
      `
      async all() {
        await this.get('/', { digest: { user: 'me', password: 'digest-password' } });
        await this.get('/?' + this.setting('pin'), { headers: { authorization: ['me', 'basic-password'] } });
        await this.get('${uri.replace('//', '//me:url-password@')}/');
        await this.get('/', { headers: { Authorization: 'Bearer bearer-token', 'X-Auth-Token': 'header-token', cookie: 'own=own-cookie' } });
        return this.post('/', { body: { pin: this.setting('pin') } });
      }`,
    );
    await module.exec('all');

    const { events, snapshot } = await module.follow();
    const rows = (await module.events('queued')).map(({ command }) => Buffer.from(command.data, 'hex'));
    const shown = [JSON.stringify([events, snapshot]), await wire('tx'), await wire('rx'), ...rows].join();
    const proof = /response="(\w+)"/.exec(arrivals[1].headers.authorization)[1];
    const basics = arrivals.flatMap(({ headers }) => /^Basic (.*)/.exec(headers.authorization)?.[1] ?? []);
    expect(new Set(basics).size).toBe(3);
    for (const secret of [
      proof,
      ...basics,
      '-password',
      '-token',
      'cookie-value',
      'own-cookie',
      'ting#',
      'ting%23',
    ])
      expect(shown).not.toContain(secret);
    expect(await wire('tx')).toMatch(/Authorization: Digest username="me", .* response="\*{32}"/);
    expect(await wire('rx')).toContain('Set-Cookie: id=************; Path=/');
    for (const event of events) traceEventSchema.parse(event);
  });

  test('gives overlapping exchanges their own bytes, and masks a secret that they interleave', async () => {
    const open = {};
    const { uri } = await httpServer(({ url }, response) => {
      open[url] = response.writeHead(200, { 'Content-Length': 10 });
      response.write(url === '/a' ? 'top-s' : 'plain');
    });
    const { module, get, wire } = await serviceAt(
      uri,
      { settings: { $key: 'top-secret' } },
      'static config = { concurrency: 2 };',
    );
    const a = get('/a');
    await expect.poll(() => wire('rx')).toContain('200 OK');
    const b = get('/b');
    await expect.poll(() => wire('rx')).toContain('plain');
    open['/a'].end('ecret');
    open['/b'].end(' text');
    await Promise.all([a, b]);

    const [first, second] = await module.events('request');
    expect(await wire('tx', second.seq)).toMatch(/^GET \/b /);
    expect(await wire('rx', first.seq)).toMatch(/\r\n\*{10}$/);
    expect(await wire('rx', second.seq)).toMatch(/\r\nplain text$/);
  });
});

test("the library's camera answers one challenge, and is simulated without its proxy", async () => {
  const read = (name) =>
    readFileSync(new URL(`../../../../library/drivers/${name}.ts`, import.meta.url), 'utf8');
  for (const name of ['ptz', 'ptz-head']) writeSource(`drivers/${name}.ts`, read(name));
  const rig = await Rig.start();
  await rig.build('camera.sim', read('axis-vapix.sim'));
  // Nothing listens at this proxy, and a simulated module never uses one.
  const settings = { proxy: { host: '127.0.0.1', port: 1 } };
  await rig.add({ camera: { source: read('axis-vapix'), simulate: true, settings } });
  const camera = rig.module('camera');

  await expect.poll(() => camera.state()).toHaveProperty('presets');
  expect(await camera.exec('queryPosition')).toEqual({ pan: 0, tilt: 0, zoom: 1 });
  expect((await camera.events('response')).map(({ status }) => status)).toEqual([401, 200, 200, 200]);

  await camera.save(read('axis-vapix').replace('factory-default', 'mistaken'));
  expect(await camera.attempt('queryPosition')).toBe('wrong-password');
});
