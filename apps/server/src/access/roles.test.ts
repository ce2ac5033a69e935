import { hasRole, moduleDetailSchema, ROLES, type Role, traceUpdateSchema } from '@driverbench/protocol';
import { describe, expect, test } from 'vitest';
import { type AppOptions, apiRoutes } from '../api/rest/app.ts';
import { CLIENT_EVENT_ROLES, SERVER_EVENT_ROLES } from '../api/socket/socket-client.ts';
import { sampleDriver } from '../testing/sample-driver.ts';
import { deferToEndOfFile, testServer } from '../testing/test-server.ts';

/** Whatever a developer alone may see has this word in it. */
const MARK = 'private';

const { send, exec, save, mint, connect } = await testServer(
  {
    'driverbench.json': {
      version: 1,
      modules: [
        { id: 'a', driver: `${MARK}/a.ts`, settings: { room: MARK } },
        { id: 'broken', driver: `${MARK}/broken.ts` },
        { id: 'device', driver: `${MARK}/device.ts`, simulate: true },
      ],
      systems: [{ id: 'room', modules: ['a'], settings: { floor: MARK } }],
    },
    [`${MARK}/a.ts`]: sampleDriver('1', {
      extra: `static restricted = ['${MARK}Reset'];
      ${MARK}Reset() {}
      protected onLoad() { this.subscribe('note', () => {}); }
      work(_: string) { this.logger.info('${MARK}'); this.note('done'); return '${MARK}'; }`,
    }),
    [`${MARK}/broken.ts`]: sampleDriver('1', { extra: `a = (() => { throw new Error('${MARK}'); })();` }),
    [`${MARK}/device.sim.ts`]: `import { simulator } from 'driverbench/simulator'; simulator();`,
    [`${MARK}/device.ts`]: `import { DeviceDriver } from 'driverbench/driver';
      export default class extends DeviceDriver {
        static tokenize = { delimiter: '${MARK}' };
        protected connected() { this.send('${MARK}', { timeout: 600_000 }); }
      }`,
  },
  deferToEndOfFile(),
);
const tokens = {
  viewer: await mint('Wall', 'viewer'),
  integrator: await mint('Panel', 'integrator'),
  developer: await mint('Laptop', 'developer'),
};

const definitionRoutes = (list: string) => [
  `POST /${list}`,
  ...['PUT', 'PATCH', 'DELETE'].map((verb) => `${verb} /${list}/:id`),
  `GET /${list}/:id/definition`,
  ...['GET', 'PUT', 'PATCH'].map((verb) => `${verb} /${list}/:id/settings`),
  ...['PUT', 'DELETE'].map((verb) => `${verb} /${list}/:id/settings/:key`),
];
const ROUTES: Record<Role, string[]> = {
  viewer: [
    '/session',
    '/openapi.json',
    '/metrics',
    '/modules',
    '/modules/:id',
    '/modules/:id/state',
    '/systems',
    '/systems/:id',
  ].map((path) => `GET ${path}`),
  integrator: ['POST /modules/:id/exec/:method'],
  developer: [
    ...['start', 'stop', 'restart', 'signal/:key', 'send'].map((action) => `POST /modules/:id/${action}`),
    ...['PUT /modules/:id/faults', 'POST /specs/run'],
    ...['GET /drivers', 'GET /drivers/*path'],
    ...['GET /recordings', 'POST /recordings', 'GET /recordings/:id', 'DELETE /recordings/:id'],
    ...['stop', 'replay', 'spec', 'simulator'].map((action) => `POST /recordings/:id/${action}`),
    'GET /recordings/:id/pcapng',
    ...definitionRoutes('modules'),
    ...definitionRoutes('systems'),
    ...['POST /secrets/encrypt', 'GET /declarations', 'GET /files', 'GET /files/*path', 'PUT /files/*path'],
    ...['DELETE /files/*path', 'POST /moves', 'POST /drivers', 'GET /history', 'GET /history/*path'],
    ...['GET /library', 'POST /library/:id'],
    ...['GET /tokens', 'POST /tokens', 'DELETE /tokens/:name', 'GET /audit'],
  ],
};
const SENT = ['watch', 'unwatch', 'bind', 'unbind'] as const;
const HEARD_BY_ALL = ['changes', 'modules', 'systems', 'trace'];
const HEARD = {
  viewer: HEARD_BY_ALL,
  integrator: HEARD_BY_ALL,
  developer: [...HEARD_BY_ALL, 'declarations', 'diagnostics', 'files', 'moved'],
};

test('the tables here name every route and event', () => {
  const registered = apiRoutes({} as AppOptions).map(({ verb, path }) => `${verb} ${path}`);
  expect(Object.values(ROUTES).flat().sort()).toEqual(registered.sort());
  expect([...SENT].sort()).toEqual(Object.keys(CLIENT_EVENT_ROLES).sort());
  expect(HEARD.developer.toSorted()).toEqual(Object.keys(SERVER_EVENT_ROLES).sort());
});

test.each(ROLES.flatMap((least) => ROUTES[least].map((route) => [route, least] as const)))(
  '%s is for a %s and above',
  async (route, least) => {
    const [verb = '', path = ''] = route.replace(/[:*]\w+/g, 'none').split(' ');
    expect((await send(verb, path, undefined, 'wrong')).status).toBe(401);
    for (const role of ROLES) {
      const { status, body } = await send(verb, path, undefined, tokens[role]);
      expect([role, body.error?.code === 'forbidden']).toEqual([role, !hasRole(role, least)]);
      expect(status === 403).toBe(!hasRole(role, least));
      expect([401, 500]).not.toContain(status);
      expect(body.error?.code).not.toBe('route-not-found');
    }
  },
);

describe.each(ROLES)('a %s', (role) => {
  const token = tokens[role];
  const isDeveloper = role === 'developer';
  /** Text, hex, and the device's address. */
  const GIVEAWAYS = [MARK, Buffer.from(MARK).toString('hex'), '127.0.0.1'];
  const givenAwayIn = (value: unknown) => GIVEAWAYS.filter((text) => JSON.stringify(value).includes(text));

  test('reads state over REST, and more only as a developer', async () => {
    await exec('a', 'note', 5);
    await expect.poll(async () => (await send('GET', '/modules/device')).body.queue).toHaveLength(1);
    const modules = moduleDetailSchema.array().parse((await send('GET', '/modules', undefined, token)).body);
    expect(modules).toMatchObject([{ state: { note: 5 } }, { status: 'faulted' }, { connected: true }]);
    expect(givenAwayIn(modules)).toEqual(isDeveloper ? GIVEAWAYS : []);
    expect(modules[0]?.methods.length).toBe({ viewer: 0, integrator: 4, developer: 5 }[role]);
    expect(givenAwayIn((await send('GET', '/modules/device', undefined, token)).body)).toEqual(
      givenAwayIn(modules),
    );
    expect(givenAwayIn((await send('GET', '/systems', undefined, token)).body)).toEqual([]);
    expect((await send('GET', '/session', undefined, token)).body.role).toBe(role);
  });

  test('may send every event, and hears only its own', async () => {
    const client = connect(token);
    for (const module of ['a', 'broken', 'device']) client.socket.emit('watch', { module });
    await client.bind({ module: 'a', key: 'note' });
    await expect.poll(() => client.updates.filter(({ snapshot }) => snapshot)).toHaveLength(3);
    await send('PATCH', '/modules/a', { genericName: role });
    await save('stray.ts', `const ${role}: number = '${MARK}';`);
    await send('POST', '/moves', { from: 'stray.ts', to: `${role}.ts` });
    await exec('a', 'work', MARK);
    await exec('a', 'note', `last for ${role}`);
    await expect.poll(client.notes).toContain(`last for ${role}`);
    for (const event of SENT)
      await new Promise((resolve) => client.socket.emit(event as 'unbind', { binding: 0 }, resolve));

    expect([...new Set(client.heard.map(([event]) => event))].sort()).toEqual(HEARD[role].toSorted());
    expect(givenAwayIn(client.heard)).toEqual(isDeveloper ? GIVEAWAYS : []);
    expect(traceUpdateSchema.array().safeParse(client.updates).error).toBeUndefined();
  });
});

test('an integrator is refused a restricted method, and is told no more of a failure than the method threw', async () => {
  const call = (path: string, token = tokens.integrator) => send('POST', `/modules/${path}`, [], token);
  expect((await call('a/exec/answer')).body).toEqual({ value: 1 });
  expect(await call(`a/exec/${MARK}Reset`)).toMatchObject({
    status: 403,
    body: { error: { code: 'method-restricted' } },
  });
  expect((await call(`a/exec/${MARK}Reset`, tokens.developer)).status).toBe(200);
  expect((await call('a/exec/fail')).body.error).toEqual({
    code: 'driver-error',
    owner: 'driver',
    message: expect.stringContaining('on purpose'),
  });
  expect(await call('broken/exec/answer')).toMatchObject({
    status: 409,
    body: { error: { message: expect.not.stringContaining(MARK) } },
  });
});
