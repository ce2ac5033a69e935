import { describe, expect, test } from 'vitest';
import { device, logic, typeErrorsIn } from '../testing/driver-builds.ts';
import { connectedDevice, virtualRig } from '../testing/rig.ts';

describe('a driver that runs away is stopped alone, and a fixed save brings it back', () => {
  test.each([
    ['a loop', 'go() {\nfor (;;) Math.random(); }', 'time-limit', 2],
    [
      'a loop that catches everything',
      'go() {\nfor (;;) try { for (;;) Math.random(); } catch {} }',
      'time-limit',
      2,
    ],
    ['a loop after an await', 'async go() { await null;\nfor (;;) Math.random(); }', 'time-limit', 2],
    ['a promise chain', 'async go() { for (;;) await null; }', 'time-limit', undefined],
    ['a RegExp', `go() {\n/(a+)+$/.test('a'.repeat(60) + 'b'); }`, 'time-limit', 2],
    [
      'a subscription that feeds itself',
      `go() { this.subscribe('n', () => this.state.n++); this.state.n = 0; }`,
      'time-limit',
      undefined,
    ],
    ['typed arrays', 'go() { const all = [];\nfor (;;) all.push(new Uint8Array(1e6)); }', 'memory-limit', 2],
    ['strings', `go() { const all = []; for (;;) all.push('x'.repeat(8e6)); }`, 'memory-limit', undefined],
    ['recursion', 'go() {\nreturn 1 + this.go(); }', 'stack-limit', 2],
    ['nested JSON', `go() { JSON.parse('['.repeat(1e6)); }`, 'stack-limit', undefined],
  ])('%s', async (_, body, code, line) => {
    const { rig, module, network } = await connectedDevice(
      `protected onLoad() { this.state.kept = 1; } ${body}`,
    );
    const connection = network.last;
    await rig.add({ neighbour: { source: logic('ping() { return "pong"; }') } });

    await module.attempt('go');

    const { status, error } = await module.detail();
    expect([status, error.code]).toEqual(['faulted', code]);
    if (line) expect(error.source).toMatchObject({ file: 'drivers/dut.ts', line });
    expect(connection.closed).toBe(true);
    expect(await rig.module('neighbour').exec('ping')).toBe('pong');

    await module.save(device('kept() { return this.state.kept; }'));
    expect(await module.exec('kept')).toBe(1);
  });

  test.each([
    ['a delimiter', `static tokenize = { delimiter: /(a+)+b/ };`],
    ['a callback', `static tokenize = { callback() { for (;;); } };`],
    ['beforeBuffering', `static config = { beforeBuffering() { for (;;); } };`],
  ])('%s', async (_, body) => {
    const { module, reply } = await connectedDevice(body);
    await reply('a'.repeat(60));
    expect(await module.detail()).toMatchObject({ status: 'faulted', error: { code: 'time-limit' } });
  });

  test('a loop at import', async () => {
    const { module } = await connectedDevice('');
    const { diagnostics } = await module.save(`\nfor (;;) Math.random();\n${device()}`);
    expect(diagnostics).toMatchObject([{ line: 2, message: expect.stringContaining('endless loop') }]);
    expect((await module.detail()).status).toBe('faulted');
  });
});

describe('an exception is logged at its line, and the driver carries on', () => {
  test.each([
    ['a method', `go() {\n\nthrow new TypeError('oops'); }`],
    ['an async method', `async go() { await null;\n\nthrow new TypeError('oops'); }`],
    [
      'a promise that nobody awaits',
      `go() { this.later(); }\nprivate async later() { await null;\nthrow new TypeError('oops'); }`,
    ],
    ['a callback of then', `go() { Promise.resolve().then(() => {\n\nthrow new TypeError('oops'); }); }`],
    ['a timer', `go() { this.schedule.in(5, () => {\n\nthrow new TypeError('oops'); }); }`],
    ['a subscription', `go() { this.subscribe('connected', () => {\n\nthrow new TypeError('oops'); }); }`],
    ['a hook', `go() {} protected connected() {\n\nthrow new TypeError('oops'); }`],
  ])('in %s', async (_, body) => {
    const { module, clock } = await connectedDevice(body);
    await module.attempt('go');
    await clock.advance(5);

    expect(await module.events('log')).toMatchObject([
      {
        level: 'error',
        message: 'TypeError: oops',
        source: { file: 'drivers/dut.ts', line: 3 },
        stack: expect.any(Array),
      },
    ]);
    expect((await module.detail()).status).toBe('running');
  });

  test('but not one that is caught', async () => {
    const { module } = await connectedDevice(`
      async go() { try { await Promise.all([Promise.reject(new Error('a')), 1]); } catch (error) { return error.message; } }`);
    expect(await module.exec('go')).toBe('a');
    expect(await module.logs()).toEqual([]);
  });
});

test('only public methods can be invoked', async () => {
  const { module } = await connectedDevice(`
    open() { return 1; } private a() {} protected b() {} #c() {} onLoad() {} received() {}`);
  expect(await module.exec('open')).toBe(1);
  for (const name of ['a', 'b', '#c', 'onLoad', 'received', 'send', 'constructor', 'toString', '__proto__']) {
    expect(await module.attempt(name)).toBe('method-not-found');
  }
});

test('NUL and lone surrogates cross the boundary whole', async () => {
  const { module } = await connectedDevice('echo(text) { return text; }');
  expect(await module.exec('echo', 'a\0b\xff\ud800😀')).toBe('a\0b\xff\ud800😀');
});

test("the editor's types list exactly the globals that the sandbox has", async () => {
  const { rig } = await virtualRig();
  await rig.add({ probe: { source: logic('globals() { return Object.getOwnPropertyNames(globalThis); }') } });
  const present = await rig.module('probe').exec('globals');
  const elsewhere = [...Object.getOwnPropertyNames(globalThis), 'require', 'window', 'document'];
  const names = [...new Set([...present, ...elsewhere])].filter((name) => /^\w+$/.test(name));

  const errors = typeErrorsIn('probe.ts', `${names.map((name) => `void ${name};`).join('\n')}\nexport {};`);
  const untyped = new Set(errors.map((error) => names[Number.parseInt(error, 10) - 1]));

  expect(names.filter((name) => !untyped.has(name) && !present.includes(name))).toEqual([]);
  // QuickJS has a few that are newer than ES2023, or its own.
  expect(present.filter((name) => untyped.has(name)).sort()).toEqual([
    'Float16Array',
    'InternalError',
    'Iterator',
  ]);
  expect(present).not.toContain('process');
});
