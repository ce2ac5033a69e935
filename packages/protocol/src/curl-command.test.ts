import { execFile, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { curlCommand } from './curl-command.ts';

const AWKWARD = `it's "$(touch made)" \`touch made\`; $HOME \\n %s !! * & | > made #`;
const textBody = (text: string) => ({ size: text.length, text, truncated: false });

test('leaves passwords for curl to ask for, and drops the headers that curl makes', () => {
  const command = curlCommand({
    verb: 'GET',
    url: 'https://camera/a',
    headers: [
      ['Host', 'camera'],
      ['Authorization', 'Digest response="****"'],
      ['Proxy-Authorization', 'Basic ****'],
      ['Connection', 'keep-alive'],
      ['Cookie', 'id=****'],
    ],
    auth: { scheme: 'digest', user: 'admin' },
    proxy: { address: 'proxy:3128', user: 'site\\av' },
    insecure: true,
  });
  expect(command).toBe(
    "curl --globoff --path-as-is --url https://camera/a --insecure --digest --user admin --proxy http://proxy:3128 --proxy-user 'site\\av' --header 'Cookie: id=****'",
  );
});

describe.skipIf(spawnSync('sh', ['-c', 'curl --version']).status !== 0)('through sh and curl', () => {
  const arrivals = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    arrivals.push({ method, url, headers, body: await buffer(request) });
    response.end();
  });
  let folder: string;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'driverbench-'));
    mkdirSync(join(folder, 'files'));
    await once(server.listen(0, '127.0.0.1'), 'listening');
  });
  afterAll(() => {
    server.close();
    rmSync(folder, { recursive: true });
  });

  async function run({ path = '/', ...exchange }) {
    const url = `http://127.0.0.1:${server.address().port}${path}`;
    const command = curlCommand({ verb: 'POST', headers: [], url, ...exchange });
    expect(command).not.toMatch(/[\x00-\x09\x0b-\x1f\x7f]/);
    await promisify(execFile)('sh', ['-c', command], { cwd: folder, env: { PATH: process.env.PATH } });
    expect(readdirSync(folder)).toEqual(['files']);
    return arrivals.pop();
  }

  test('the verb, path, headers and body arrive as they were, and none of them runs', async () => {
    const path = "/a/../b?c[]={1,2}&d='$(id)'";
    const headers = [
      ['X-Note', AWKWARD],
      ['X-Empty', ''],
    ];
    const arrived = await run({ verb: 'PUT', path, headers, body: textBody(`@${AWKWARD}\ncafé\n`) });
    expect(arrived).toMatchObject({
      method: 'PUT',
      url: path,
      headers: { 'x-note': AWKWARD, 'x-empty': '' },
    });
    expect(arrived.headers).not.toHaveProperty('content-type');
    expect(arrived.body.toString()).toBe(`@${AWKWARD}\ncafé\n`);
  });

  test('every byte and control character arrives', async () => {
    const bytes = Buffer.from(Array.from({ length: 256 }, (_, index) => index + 0x2d));
    const body = { size: 256, hex: bytes.toString('hex'), truncated: false };
    expect((await run({ body })).body).toEqual(bytes);

    const text = `-v\r\n\t\x1b1\0é${AWKWARD}`;
    expect((await run({ body: textBody(text) })).body.toString()).toBe(text);
  });

  test('HEAD, and GET with a body, keep their verbs', async () => {
    expect((await run({ verb: 'HEAD' })).method).toBe('HEAD');
    expect((await run({ verb: 'GET', body: textBody('x') })).method).toBe('GET');
  });

  test('a file is read from the workspace', async () => {
    writeFileSync(join(folder, "files/it's $here"), 'one\r\ntwo');
    const { body } = await run({ body: { size: 8, file: "files/it's $here", truncated: false } });
    expect(body.toString()).toBe('one\r\ntwo');
  });

  test('part of a body is never sent for the whole', async () => {
    await expect(run({ body: { size: 1e6, text: 'start', truncated: true } })).rejects.toThrow('body.bin');
    expect(arrivals).toEqual([]);
  });
});
