import { describe, expect, onTestFinished, test } from 'vitest';
import { service, typeErrorsIn } from '../../testing/driver-builds.ts';
import { latin1, virtualRig } from '../../testing/rig.ts';
import { HEARTBEAT, PROBE_GAP } from './reachability.ts';

const ASK = 'async ask(verb, path, options) { return (await this.request(verb, path, options)).status; }';
const HOOKS = `
  protected connected({ resumed }) { this.logger.info(resumed ? 'resumed' : 'connected'); }
  protected disconnected() { this.logger.info('disconnected'); }`;

async function serviceOf(members = '', definition = {}, isReachable = (_route) => true) {
  const { rig, clock, http } = await virtualRig();
  http.isReachable = isReachable;
  const { diagnostics } = await rig.add({
    dut: { source: service(ASK + members), uri: 'http://127.0.0.1:8080', ...definition },
  });
  expect(diagnostics).toEqual([]);
  await clock.settle();
  const module = rig.module('dut');
  onTestFinished(() => module.expectTraceToAddUp());

  const call = async (method, ...args) => {
    const outcome = module.attempt(method, ...args);
    await clock.settle();
    return { outcome };
  };
  return {
    ...{ module, clock, http, call },
    ask: (line, options = {}) => call('ask', ...line.split(' '), options),
    async answer(index, status?, body?) {
      http.exchanges.at(index).answer(status, body);
      await clock.settle();
    },
    async fail(kind) {
      http.exchanges.at(-1).fail(kind);
      await clock.settle();
    },
    rows: async () => (await module.detail()).queue.map(({ data, phase }) => `${latin1(data)} ${phase}`),
  };
}

describe('the queue', () => {
  test('sends one request at a time, by priority, and a name replaces its namesake', async () => {
    const { ask, answer, rows } = await serviceOf();
    const first = await ask('GET /a');
    const replaced = await ask('PUT /volume/1', { name: 'volume' });
    await ask('PUT /volume/2', { name: 'volume' });
    await ask('get /urgent', { priority: 90, query: { now: true } });

    expect(await rows()).toEqual(['GET /a sent', 'GET /urgent?now=true queued', 'PUT /volume/2 queued']);
    await answer(0, 404);
    expect([await first.outcome, await replaced.outcome]).toEqual([404, 'replaced']);
  });

  test('with concurrency, gives each response to its own request, and keeps namesakes apart', async () => {
    const { module, http, ask, answer, rows } = await serviceOf('static config = { concurrency: 2 };');
    const a = await ask('GET /a', { name: 'same' });
    await ask('GET /b', { name: 'same' });
    const c = await ask('GET /c');
    await ask('GET /d');
    expect(await rows()).toEqual(['GET /a sent', 'GET /c sent', 'GET /b queued', 'GET /d queued']);
    expect(http.exchanges[0].request.lane).not.toBe(http.exchanges[1].request.lane);
    await module.expectTraceToAddUp();

    await answer(1, 202);
    await answer(0, 201);
    expect([await a.outcome, await c.outcome]).toEqual([201, 202]);
    expect(await rows()).toEqual(['GET /d sent', 'GET /b sent']);
  });

  test('takes every verdict', async () => {
    const { http, call, answer } = await serviceOf(`
      judged() { return this.post('/x', { retries: 1 }, ({ body }) => { if (body) return JSON.parse(body); }); }`);
    const outcomeOf = async (...verdicts) => {
      const { outcome } = await call('judged');
      for (const verdict of verdicts) await answer(-1, 200, JSON.stringify(verdict));
      return outcome;
    };
    expect(await outcomeOf('retry', { value: 7 })).toBe(7);
    expect(await outcomeOf('retry', 'retry')).toBe('retries-exhausted');
    expect(await outcomeOf('ignore', 'ignore')).toBe('max-waits');
    expect(await outcomeOf('abort')).toBe('aborted');
    expect(await outcomeOf('success')).toBeNull();
    expect(await outcomeOf(undefined)).toBeNull();
    expect(await outcomeOf('maybe')).toBe('invalid-verdict');
    expect(http.exchanges).toHaveLength(10);
  });

  test('lets a handler await a login, ahead of what waits, and then retry its POST', async () => {
    const { http, call, ask, answer } = await serviceOf(`
      protected async received(response) {
        if (response.status !== 401) return { value: response };
        await this.post('/login', () => 'success');
        return 'retry';
      }`);
    const { outcome } = await call('ask', 'POST', '/play', {});
    await ask('GET /other');
    for (const status of [401, 200, 204]) await answer(-1, status);
    expect(await outcome).toBe(204);
    expect(http.lines).toEqual(['POST /play', 'POST /login', 'POST /play', 'GET /other']);
  });

  test('repeats a request that may have arrived only if it is idempotent, or the driver asks', async () => {
    const { module, clock, http, ask, fail } = await serviceOf('static config = { maxTimeouts: 0 };');
    const triesOf = async (line, options, spoil) => {
      const before = http.exchanges.length;
      await ask(line, options);
      for (let tries = 0; tries < 3; tries++) await spoil();
      return http.exchanges.length - before;
    };
    for (const spoil of [() => clock.advance(5000), () => fail('cut-off')]) {
      expect(await triesOf('GET /', {}, spoil)).toBe(3);
      expect(await triesOf('GET /toggle', { idempotent: false }, spoil)).toBe(1);
      expect(await triesOf('POST /', { idempotent: true }, spoil)).toBe(3);
      expect(await triesOf('POST /', { retries: 1 }, spoil)).toBe(2);
      expect(await triesOf('POST /', {}, spoil)).toBe(1);
    }
    expect(await triesOf('PATCH /', {}, () => fail('stale'))).toBe(1);
    expect((await module.events('settled')).at(-1).error.message).toContain('idempotent: true');
    expect(http.exchanges[0].signal.aborted).toBe(true);
    expect(await module.events('unanswered')).toHaveLength(http.exchanges.length);
  });

  test('keeps a request in flight through a reload, and drops it with a stop', async () => {
    const { module, ask, answer } = await serviceOf(HOOKS);
    const kept = await ask('GET /a');
    const dropped = await ask('GET /b');
    await module.save(service(`${ASK}${HOOKS} added() {}`));
    await answer(0);
    await module.control('stop');
    expect([await kept.outcome, await dropped.outcome]).toEqual([200, 'module-not-running']);
    expect(await module.logs()).toEqual(['connected', 'resumed']);
    expect(await module.events('unanswered')).toMatchObject([{ error: { code: 'stopped' } }]);
  });

  test('lets a paused handler give its verdict after a reload, so that nothing is asked twice', async () => {
    const { module, clock, http, answer } = await serviceOf(`
      protected onLoad() { this.poll(); }
      private async poll() {
        this.state.result = await this.get('/a', {}, async () => { await this.schedule.wait(100); return { value: 'old' }; });
      }`);
    await answer(0);
    await module.save(service(ASK));
    await clock.advance(6000);
    expect([http.exchanges.length, (await module.state()).result]).toEqual([1, 'old']);
  });
});

describe('the link', () => {
  test('goes down and comes back by itself, with no request to show it', async () => {
    const { module, clock, http } = await serviceOf(HOOKS);
    http.isReachable = () => false;
    await clock.advance(HEARTBEAT);
    expect(await module.detail()).toMatchObject({
      state: { connected: false },
      link: { phase: 'down', address: 'http://127.0.0.1:8080', reason: { code: 'connection-refused' } },
    });
    await clock.advance(60_000);
    expect(http.probes.length).toBeLessThan(15);

    http.isReachable = () => true;
    await clock.advance(15_000);
    expect(await module.state()).toEqual({ connected: true });
    expect(await module.logs()).toEqual(['connected', 'disconnected', 'connected']);
  });

  test('holds named requests, refuses others, and is probed at once for a new request', async () => {
    const { clock, http, ask, answer } = await serviceOf(
      `protected connected() { this.post('/login', { priority: 99 }); }`,
    );
    await answer(0);
    http.isReachable = () => false;
    const named = await ask('POST /power', { name: 'power', retries: 0 });
    await clock.advance(60_000);
    const refused = await ask('GET /a');
    await clock.advance(PROBE_GAP);
    expect(await refused.outcome).toBe('offline');

    http.isReachable = () => true;
    const next = await ask('GET /b');
    await clock.advance(PROBE_GAP);
    for (const index of [1, 2, 3]) await answer(index);
    expect(http.lines).toEqual(['POST /login', 'POST /login', 'POST /power', 'GET /b']);
    expect([await named.outcome, await next.outcome]).toEqual([200, 200]);
  });

  test('drops when a service accepts connections and answers nothing', async () => {
    const { module, clock, ask } = await serviceOf();
    for (const path of ['/a', '/b', '/c']) await ask(`POST ${path}`);
    await clock.advance(15_000);
    expect((await module.detail()).link).toMatchObject({ phase: 'down', reason: { code: 'not-answering' } });
  });

  test('neither holds nor follows requests to another host', async () => {
    const { module, ask, answer } = await serviceOf(
      '',
      { allowHosts: ['127.0.0.2'] },
      ({ host }) => host === '127.0.0.2',
    );
    const { outcome } = await ask('GET http://127.0.0.2/');
    await answer(0);
    expect([await outcome, await module.state()]).toEqual([200, { connected: false }]);
  });

  test('takes a waiting request to a corrected uri', async () => {
    const { module, clock, http, ask } = await serviceOf('', {}, ({ port }) => port === 8081);
    await ask('GET /status', { name: 'status' });
    await module.redefine({ uri: 'http://127.0.0.1:8081/api/' });
    await clock.settle();
    expect(http.lines).toEqual(['GET /api/status']);
  });

  test.each([
    [undefined, 'has no address'],
    ['ftp://user:hidden@127.0.0.1', 'not an http:// or https:// address'],
    ['http://127.0.0.1/?a=1', 'has a query'],
  ])('the uri %s faults the module', async (uri, problem) => {
    const { rig } = await virtualRig();
    await rig.add({ dut: { source: service(), uri } });
    const { error } = await rig.module('dut').detail();
    expect(error).toMatchObject({ code: 'invalid-module', message: expect.stringContaining(problem) });
    expect(error.message).not.toContain('hidden');
  });
});

describe('a proxy', () => {
  const proxy = { host: '127.0.0.3', port: 3128 };

  test('that the driver gave itself is refused, and nothing goes direct in its place', async () => {
    const { module, clock, http, ask, call } = await serviceOf(`
      static meta = { settings: { proxy: ${JSON.stringify(proxy)} } };
      protected onLoad() { this.config({ proxy: this.setting('proxy') }); }
      define(key) { return this.defineSetting(key, this.setting('proxy')); }`);
    expect(await (await call('define', 'proxy')).outcome).toBe('setting-refused');
    expect(await (await call('define', '$proxy')).outcome).toBe('setting-refused');
    const [usual, own] = [await ask('GET /'), await ask('GET /', { proxy })];
    await clock.advance(PROBE_GAP);

    expect([await usual.outcome, await own.outcome]).toEqual(['offline', 'proxy-not-allowed']);
    expect((await module.detail()).link.reason.code).toBe('proxy-not-allowed');
    expect([http.probes, http.exchanges]).toEqual([[], []]);
  });

  test("of a request's own keeps the link up where there is no direct route", async () => {
    const { module, clock, ask, answer } = await serviceOf(
      '',
      { settings: { proxy } },
      (route) => !!route.proxy,
    );
    expect(await (await ask('GET /', { proxy: { ...proxy, port: 3129 } })).outcome).toBe('proxy-not-allowed');
    await ask('GET /', { proxy });
    await answer(0);
    await clock.advance(3 * HEARTBEAT);
    expect(await module.state()).toEqual({ connected: true });
  });
});

test('the types follow the handler, and catch a misspelt option and a send', () => {
  const source = service(`
    async a() { return (await this.get('/', { query: { a: [1] } })).headers.get('etag')?.length; }
    async b() { return (await this.post('/', { json: 1 }, (response) => ({ value: response.json() }))).anything; }
    async c() { return (await this.get<number>('/', (response) => (response.ok ? 'success' : 'retry'))).toFixed(); }
    async d() { return (await this.get('/', { onReceive: (_, { tries }) => ({ value: tries }) })).anything; }
    async e() { return (await this.get('/')).anything; }
    f() { return this.get('/', { keepAlive: false }); }
    g() { return this.send('x'); }`);
  expect(typeErrorsIn('typed.ts', source).map((error) => Number.parseInt(error, 10))).toEqual([6, 7, 8]);
});
