import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { createCertificate } from '../../testing/certificates.ts';
import {
  LOGIN,
  missingPackages,
  type RealServer,
  startApache,
  startTinyproxy,
} from './testing/real-servers.ts';
import { httpServer, serviceAt } from './testing/service-rig.ts';

const advice = `These tests need real servers: apt-get install ${missingPackages.join(' ')}`;
const WRONG = { ...LOGIN, password: 'Wrong-horse9' };

let apache: RealServer;
let tinyproxy: RealServer;

beforeAll(async () => {
  if (missingPackages.length === 0) {
    apache = await startApache();
    tinyproxy = await startTinyproxy();
  } else if (process.env.DRIVERBENCH_REQUIRE_SERVERS === '1') {
    throw new Error(advice);
  } else {
    process.stderr.write(`${advice}\n`);
  }
});
beforeEach(({ skip }) => skip(missingPackages.length > 0, advice));
afterAll(() => Promise.all([apache?.stop(), tinyproxy?.stop()]));

const atApache = (definition = {}) => serviceAt(`http://127.0.0.1:${apache.port}`, definition);

describe('Apache', () => {
  test('Basic passes with the right password alone', async () => {
    const { get } = await atApache();
    const as = ({ user, password }) => get('/basic/page', { headers: { authorization: [user, password] } });
    expect(await as(LOGIN)).toMatchObject({ status: 200, body: 'behind basic' });
    expect(await as(WRONG)).toMatchObject({ status: 401 });
  });

  test('Digest passes, then costs one round trip, and a wrong password ends in the 401', async () => {
    const { get, statuses } = await atApache();
    expect(await get('/digest/page?a=1&b=x y', { digest: LOGIN })).toMatchObject({ body: 'behind digest' });
    expect(await get('/digest/page', { digest: LOGIN })).toMatchObject({ status: 200 });
    expect(await get('/digest/page', { digest: WRONG })).toMatchObject({ status: 401 });
    expect(await statuses()).toEqual([401, 200, 200, 401, 401]);
  });

  test('NTLM passes on one connection, which no other login may then borrow', async () => {
    const { module, get, request, statuses, wire } = await atApache();
    expect(await request('POST', '/ntlm/page', { ntlm: LOGIN, body: 'x=1' })).toMatchObject({
      body: 'behind ntlm',
    });
    expect(await get('/ntlm/page', { ntlm: LOGIN })).toMatchObject({ status: 200 });
    expect((await module.events('response')).map(({ reused }) => reused)).toEqual([false, true, true, true]);
    expect((await module.events('request')).map(({ body }) => body?.text)).toEqual([
      'x=1',
      undefined,
      'x=1',
      undefined,
    ]);

    expect(await get('/ntlm/page')).toMatchObject({ status: 401 });
    expect(await get('/ntlm/page', { ntlm: WRONG })).toMatchObject({ status: 401 });
    expect(await statuses()).toEqual([401, 401, 200, 200, 401, 401, 401, 401]);
    expect(await wire('tx')).toMatch(/Authorization: NTLM \*+\r\n/);
    expect(await wire('tx')).not.toContain('TlRMTVNT');
  });
});

describe('tinyproxy', () => {
  const proxy = (password = 'Open-sesame7') => ({
    host: '127.0.0.1',
    port: tinyproxy.port,
    username: 'porter',
    password,
  });
  const FOLLOWS_SETTING = `
    protected onLoad() { this.onUpdate(); }
    protected onUpdate() { this.config({ proxy: this.setting('proxy') }); }`;

  test('carries http once onUpdate names it, and no longer once the setting goes', async () => {
    const { uri, arrivals } = await httpServer();
    const { module, get, wire } = await serviceAt(uri, {}, FOLLOWS_SETTING);
    await get('/before');
    await module.redefine({ settings: { proxy: proxy() } });
    await get('/during');
    await module.redefine({ settings: {} });
    await get('/after');

    expect(arrivals.map(({ headers }) => /tinyproxy/.test(headers.via))).toEqual([false, true, false]);
    expect(await wire('tx')).toContain(`GET ${uri}/during HTTP/1.1`);
    expect(await wire('tx')).toMatch(/Proxy-Authorization: Basic \*+\r\n/);
  });

  test("tunnels https under the module's own trust, and shows the plain side", async () => {
    const certificate = await createCertificate();
    const { uri, port, arrivals } = await httpServer(() => 'inside', certificate);
    const definition = { settings: { proxy: proxy() }, tls: { fingerprint: certificate.fingerprint } };
    const { module, get, wire } = await serviceAt(uri, definition, FOLLOWS_SETTING);

    expect([(await get('/one')).body, (await get('/two')).body]).toEqual(['inside', 'inside']);
    expect(arrivals[1].socket).toBe(arrivals[0].socket);
    expect(arrivals[0].headers).not.toHaveProperty('proxy-authorization');
    expect(tinyproxy.log()).toContain(`CONNECT 127.0.0.1:${port}`);
    expect(await wire('tx')).toMatch(/^CONNECT .*Basic \*+\r\n\r\nGET \/one /s);

    await expect(get('/', { proxy: proxy('Shut-sesame7') })).rejects.toMatchObject({
      code: expect.stringMatching(/^proxy-/),
      message: expect.stringMatching(/answered 40[17]/),
    });
    await module.redefine({ tls: undefined });
    await expect(get('/')).rejects.toThrow('is self-signed');
  });

  test('carries Digest, and NTLM in a tunnel, for a request that names it', async () => {
    const { get, wire } = await atApache({ allowHosts: [`127.0.0.1:${tinyproxy.port}`] });
    expect(await get('/digest/page', { digest: LOGIN, proxy: proxy() })).toMatchObject({ status: 200 });
    expect(await wire('tx')).not.toContain('CONNECT');
    expect(await get('/ntlm/page', { ntlm: LOGIN, proxy: proxy() })).toMatchObject({ status: 200 });
    expect((await wire('tx')).match(/CONNECT/g)).toHaveLength(1);
  });
});
