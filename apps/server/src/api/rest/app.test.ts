import { errorBodySchema, moduleDetailSchema } from '@driverbench/protocol';
import { Validator } from '@seriousme/openapi-schema-validator';
import { describe, expect, test } from 'vitest';
import { sampleDriver, workspaceOf } from '../../testing/sample-driver.ts';
import { deferToEndOfFile, TOKEN, testServer } from '../../testing/test-server.ts';
import { type AppOptions, apiRoutes } from './app.ts';

const { origin, request, send, exec, connect } = await testServer(
  {
    'driverbench.json': workspaceOf('a'),
    'drivers/a.ts': sampleDriver('size', { imports: "import { size } from 'sizes';" }),
    'node_modules/sizes/package.json': '{ "name": "sizes" }',
    'node_modules/sizes/index.js': 'exports.size = 3;',
    'node_modules/sizes/index.d.ts': 'export const size: number;',
  },
  deferToEndOfFile(),
);

describe('modules', () => {
  test('are invoked, and show their state', async () => {
    expect((await request('POST', '/api/modules/a/exec/answer')).body).toEqual({ value: 3 });
    expect((await exec('a', 'note', { on: true })).body).toEqual({ value: null });
    expect((await request('GET', '/api/modules/a/state')).body).toEqual({ note: { on: true } });
    const [module] = (await request('GET', '/api/modules')).body;
    expect(moduleDetailSchema.parse(module)).toMatchObject({ id: 'a', status: 'running' });
  });

  test.each([
    [{ data: '3F 0D' }, 'invalid-request'],
    [{ data: '' }, 'invalid-request'],
    [{ data: '3f0d' }, 'not-a-device'],
  ])('refuse to send %j with %s', async (body, code) => {
    expect(await send('POST', '/modules/a/send', body)).toMatchObject({
      status: 400,
      body: { error: { code } },
    });
  });

  test('stop, start and restart', async () => {
    expect((await request('POST', '/api/modules/a/stop')).body.status).toBe('stopped');
    expect(await exec('a', 'answer')).toMatchObject({
      status: 409,
      body: { error: { code: 'module-not-running' } },
    });
    expect((await request('POST', '/api/modules/a/start')).body.status).toBe('running');
    await exec('a', 'note', 1);
    expect((await request('POST', '/api/modules/a/restart')).body.state).toEqual({});
  });
});

test.each([
  ['GET', '/api/modules/b', undefined, 404, 'module-not-found'],
  ['POST', '/api/modules/a/exec/hidden', undefined, 404, 'method-not-found'],
  ['POST', '/api/modules/a/exec/fail', undefined, 500, 'driver-error'],
  ['POST', '/api/modules/a/exec/note', '[1', 400, 'invalid-json'],
  ['POST', '/api/modules/a/exec/note', '{}', 400, 'invalid-arguments'],
  ['POST', '/api/modules/a/exec/note', 'deep', 400, 'invalid-arguments'],
  ['GET', '/api/nothing', undefined, 404, 'route-not-found'],
  ['DELETE', '/api/modules', undefined, 404, 'route-not-found'],
  ['POST', '/', undefined, 404, 'route-not-found'],
])('%s %s with %s gives an error body', async (method, path, text, status, code) => {
  const body = text === 'deep' ? '['.repeat(50_000) + ']'.repeat(50_000) : text;
  const response = await request(method, path, { body });
  expect([response.status, errorBodySchema.parse(response.body).error.code]).toEqual([status, code]);
});

test("gives the SDK's declarations and those of imported packages", async () => {
  expect(Object.keys((await request('GET', '/api/declarations')).body)).toEqual(
    expect.arrayContaining([
      'node_modules/driverbench/driver.d.ts',
      'node_modules/sizes/index.d.ts',
      'node_modules/sizes/package.json',
    ]),
  );
});

describe('access', () => {
  test.each([
    ['GET', '/api/modules'],
    ['POST', '/api/modules/a/exec/answer'],
    ['GET', '/API/files'],
    ['PUT', '/api/files/a.ts'],
    ['GET', '/api/declarations'],
    ['GET', `/api/modules?token=${TOKEN}`],
  ])('%s %s needs the token', async (method, path) => {
    for (const Authorization of ['', 'Bearer wrong', TOKEN]) {
      expect(await request(method, path, { headers: { Authorization } })).toMatchObject({
        status: 401,
        body: { error: { code: 'unauthorized' } },
      });
    }
  });

  test('health needs none, and carries the security headers', async () => {
    const { status, headers } = await request('GET', '/api/health', { headers: { Authorization: '' } });
    expect(status).toBe(200);
    expect(headers['content-security-policy']).toContain("default-src 'self'");
    expect(headers['referrer-policy']).toBe('no-referrer');
  });

  const foreign: Record<string, string>[] = [{ Origin: 'http://other.example' }, { Host: 'other.example' }];
  test.each(foreign)('%o is refused everywhere, even with the token', async (headers) => {
    for (const path of ['/', '/api/health', '/api/modules', '/socket.io/?EIO=4&transport=polling']) {
      expect(await request('GET', path, { headers })).toMatchObject({
        status: 403,
        body: { error: { owner: 'caller' } },
      });
    }
    expect(await connect(TOKEN, { transports: ['websocket'], extraHeaders: headers }).outcome).toBe(
      'websocket error',
    );
  });

  test.each(['polling', 'websocket'])('a %s socket from the page needs the token', async (transport) => {
    const options = { transports: [transport], extraHeaders: { Origin: origin } };
    expect(await connect(TOKEN, options).outcome).toBe('connected');
    expect(await connect('wrong', options).outcome).toBe('unauthorized');
  });
});

describe('the OpenAPI document', async () => {
  const document = (await request('GET', '/api/openapi.json')).body;
  const routes = apiRoutes({} as AppOptions);

  test('is valid, and its references resolve', async () => {
    const validator = new Validator();
    expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
    expect(validator.resolveRefs()).toHaveProperty(
      [
        'paths',
        '/modules/{id}',
        'get',
        'responses',
        '200',
        'content',
        'application/json',
        'schema',
        'properties',
        'status',
        'enum',
      ],
      ['running', 'stopped', 'faulted'],
    );
  });

  test('describes every route, each under its own id', () => {
    const ids = routes.map(({ verb, path, gives }) => {
      const operation = document.paths[path.replace(/[:*](\w+)/g, '{$1}')]?.[verb.toLowerCase()];
      expect([operation?.summary, gives], `${verb} ${path}`).toEqual([
        expect.stringMatching(/^[A-Z]/),
        expect.anything(),
      ]);
      return operation.operationId;
    });
    expect(new Set(ids).size).toBe(routes.length);
  });

  test('tells text from JSON, and a body from none', () => {
    const { put } = document.paths['/files/{path}'];
    expect(Object.keys(put.requestBody.content)).toEqual(['text/plain']);
    expect(put.responses[200].content['application/json'].schema).toEqual({
      $ref: '#/components/schemas/SaveResult',
    });
    expect(document.paths['/tokens/{name}'].delete.responses[204]).not.toHaveProperty('content');
    expect(document.paths['/modules/{id}/exec/{method}'].post.requestBody.required).toBe(false);
  });
});
