import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { logic, writeSource } from '../testing/driver-builds.ts';
import { FIXTURES, generateProgram } from '../testing/program-generator.ts';
import { connectedDevice, virtualRig } from '../testing/rig.ts';

/** For a longer search: `DRIVERBENCH_PROGRAMS=5000 npx vitest run language`. */
const PROGRAMS = Number(process.env.DRIVERBENCH_PROGRAMS ?? 100);
/** So many load well within the time budget. */
const BATCH = 20;

/** A thread of its own keeps the rejections that programs leave unhandled away from the test runner. */
const NODE_RUNNER = `
  const { parentPort, workerData } = require('node:worker_threads');
  let unhandled;
  process.on('unhandledRejection', () => unhandled++);
  parentPort.on('message', (program) => {
    unhandled = 0;
    const lines = new Function("'use strict';" + workerData + 'return run(' + program + ')')();
    setImmediate(() => parentPort.postMessage({ lines, unhandled }));
  });`;

/** Runs each as a package's code in a driver, and as it is in Node. Gives what they logged. */
async function expectSameAsNode(programs: string[]) {
  const node = new Worker(NODE_RUNNER, { eval: true, workerData: FIXTURES, execArgv: [] });
  onTestFinished(async () => void (await node.terminate()));
  writeSource(
    'node_modules/programs/index.js',
    `${FIXTURES} export { lines, run }; export const all = [${programs}];`,
  );
  const { rig, clock } = await virtualRig();
  const driver = logic('start(index) { run(all[index]); } lines() { return lines; }');
  const { diagnostics } = await rig.add({
    subject: { source: `import { all, lines, run } from 'programs'; ${driver}` },
  });
  expect(diagnostics).toEqual([]);

  const module = rig.module('subject');
  const logs: string[][] = [];
  let seen = 0;
  for (const [index, program] of programs.entries()) {
    node.postMessage(program);
    const [expected] = await once(node, 'message');
    await module.exec('start', index);
    const lines = await module.exec('lines');
    const { events } = await module.follow(seen);
    seen = events.at(-1).seq;
    expect({ lines, unhandled: events.filter(({ type }) => type === 'log').length }, program).toEqual(
      expected,
    );
    logs.push(lines.filter((line) => !line.startsWith('tick')));
    // The log takes only so many lines a second.
    await clock.advance(1000);
  }
  return logs;
}

test.each(Array.from({ length: Math.ceil(PROGRAMS / BATCH) }, (_, index) => index * BATCH))(
  'generated programs from seed %i do what they do in Node, in the same order',
  async (first) => {
    const logs = await expectSameAsNode(
      Array.from({ length: BATCH }, (_, index) => generateProgram(first + index)),
    );
    expect(logs.flat().length).toBeGreaterThan(5 * BATCH);
  },
);

test('so do the programs that QuickJS or esbuild would get wrong', async () => {
  const bodies = [
    `for (const n of (await later('1,2', 1)).split(',')) log(1, n);`,
    `function* g() { a: for (const n of yield) { log(1, n); continue a; } } const it = g(); it.next(); it.next([1, 2]);`,
    `async function* g() { try { yield 1; } finally { log(1, await later(2, 3)); } } for await (const n of g()) break; log(3, 0);`,
    `for (const n of [0, 1]) try { for await (const m of [n]) if (!m) throw 5; log(1, n); } catch (error) { log(2, error); }`,
    `async function* g() { try { return fail(1, 0); } catch { yield 2; } } for await (const n of g()) log(1, n);`,
    `const p = later(1, 0); p.then = () => log(1, 'called'); log(2, await p);`,
    `class P extends Promise {} log(1, [P.all([]) instanceof P, Promise.name, (async () => {})() instanceof Promise]);`,
    `class Fault extends Error { static of() { return new Fault(); } } function show() {} log(1, [Fault.of().constructor.name, show.name]);`,
    `const f = async (a, b, c = 1) => {}; async function* g(a, ...b) {} log(1, [f.name, f.length, g.name, g.length, String(g())]);`,
    `function F() { watch(1, (async () => [new.target === F, { arguments }, { arguments: 1 }.arguments])()); } new F(4);`,
    `class A extends Base { f = async () => super.echo(1); constructor() { const early = (async () => 2)(); super(); watch(2, early); } } log(1, await new A().f());`,
    `const o = { async async() { return 1; }, async *['*']() {}, async get() { return 2; } }; log(1, [await o.async(), await o.get(), await o['*']().next()]);`,
  ];
  const logs = await expectSameAsNode(
    bodies.map((body) => `() => watch('end', (async () => { ${body} })())`),
  );
  expect(logs.filter((lines) => !lines.includes('end:undefined'))).toEqual([]);
});

test('an error in a rewritten loop or function is at its own line and column', async () => {
  const { module } = await connectedDevice(`async *items() { yield {}; }
    async target() { for await (const { a:\n{ b = JSON.parse('{') } = {} } of this.items()); }
    async iterable() { for (const a of await\n[JSON.parse('{')]); }
    async body() { for await (const a of this.items()) await (async () => [await a,\n\n  JSON.parse('{')])(); }`);
  for (const method of ['target', 'iterable', 'body']) await module.attempt(method);
  const places = (await module.events('log')).map(({ source }) => `${source.line}:${source.column}`);
  expect(places).toEqual(['3:12', '5:7', '8:8']);
});

test('a handler that awaits its own queue through an async generator is a deadlock', async () => {
  const { call, reply } = await connectedDevice(`
    private async *answers() { yield await this.send('B'); }
    go() { return this.send('A', { onReceive: async () => { for await (const each of this.answers()); } }); }`);
  const { outcome } = await call('go');
  await reply('ok');
  expect(await outcome).toBe('deadlock');
});

test("a driver's class has its own name, and its module keeps the one that the bundler gave", async () => {
  const { rig } = await virtualRig();
  writeSource('drivers/room-base.ts', logic().replace('Test', 'Room'));
  const source = `import Base from './room-base.ts'; export default class Room extends Base { own() { return this.constructor.name; } }`;
  await rig.add({ named: { source }, anonymous: { source: logic().replace('Test ', '') } });
  expect(await rig.module('named').exec('own')).toBe('Room');
  expect((await rig.runtime.list()).map(({ genericName }) => genericName)).toEqual([
    'Room2',
    'anonymous_default',
  ]);
});

test('a mistake that only the rewriting finds is a build error at its line', async () => {
  const { rig } = await virtualRig();
  await rig.add({ subject: { source: logic('async go() {\nreturn /(?<a>.)(?<a>.)/; }') } });
  expect((await rig.module('subject').detail()).error).toMatchObject({
    code: 'compile-error',
    source: { line: 2 },
  });
});
