import { NO_FAULTS } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { service, simulatorSource } from '../testing/driver-builds.ts';
import { Rig } from '../testing/rig.ts';

const DRIVER = service(`
  async ask(verb, path, options) {
    const { status, body, headers } = await this.request(verb, path, { retries: 0, ...options });
    return [status, body, ...(headers.get('x-note') ? [headers.get('x-note')] : [])];
  }`);

async function simulated(rules: string, uri?: string) {
  const rig = await Rig.start();
  await rig.build('dut.sim', simulatorSource('', rules));
  await rig.add({ dut: { source: DRIVER, simulate: true, uri } });
  const module = rig.module('dut');
  return { rig, module, ask: (verb, path, options = {}) => module.exec('ask', verb, path, options) };
}

test("answers by route, under the path of the module's uri, and through faults", async () => {
  const { rig, module, ask } = await simulated(
    `device.get('/api/text', ({ query }) => query.say);
    device.put(/^\\/api\\/presets\\/(\\d+)$/, (request, id) => ({ status: 201, headers: { 'X-Note': id }, json: request.json() }));
    device.post('/api/form', async (request) => { device.state.form = request.form(); });
    device.route('*', '/api/form', () => ({ json: device.state.form }));
    device.delete('/api/text', () => ({ power: true }));`,
    'https://localhost:1/api',
  );
  expect([
    await ask('GET', '/text', { query: { say: 'é +%' } }),
    await ask('PUT', '/presets/4', { json: ['é'] }),
    await ask('POST', '/form', { body: { a: 'b=c d' } }),
    await ask('PATCH', '/form'),
    await ask('DELETE', '/text'),
    await ask('GET', '/none'),
  ]).toEqual([
    [200, 'é +%'],
    [201, '["é"]', '4'],
    [204, ''],
    [200, '{"a":"b=c d"}'],
    [500, ''],
    [404, ''],
  ]);
  expect((await module.events('log')).filter(({ level }) => level !== 'debug')).toMatchObject([
    { message: expect.stringContaining("A response has no 'power'"), source: { line: 5 } },
    { message: 'Simulator: No route matches GET /api/none.', source: { line: 1 } },
  ]);

  await rig.runtime.setFaults('dut', { ...NO_FAULTS, split: true });
  expect(await ask('GET', '/text?say=a')).toEqual([200, 'a']);
  await rig.runtime.setFaults('dut', { ...NO_FAULTS, silent: true });
  expect(await module.attempt('ask', 'GET', '/text?say=a', { timeout: 50 })).toBe('timeout');
});

test.each([
  ['basic', 'MD5'],
  ['digest', 'MD5'],
  ['digest', 'SHA-256'],
])('asks for a %s login (%s)', async (scheme, algorithm) => {
  const login = { scheme, algorithm, user: 'root', password: 'right' };
  const { ask } = await simulated(`device.requireLogin(${JSON.stringify(login)}); device.get('/a', 'ok');`);
  const optionsFor = (password) =>
    scheme === 'basic'
      ? { headers: { authorization: ['root', password] } }
      : { digest: { user: 'root', password } };
  const statusAs = async (password) => (await ask('GET', '/a?b=1', optionsFor(password)))[0];
  expect([(await ask('GET', '/a'))[0], await statusAs('wrong'), await statusAs('right')]).toEqual([
    401, 401, 200,
  ]);
});
