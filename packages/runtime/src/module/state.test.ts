import { describe, expect, test } from 'vitest';
import { logic } from '../testing/driver-builds.ts';
import { connectedDevice, virtualRig } from '../testing/rig.ts';

/** Runs `code` as a method, with `heard` collecting what a subscriber to `x` is told. */
async function run(code, more = '') {
  const { rig, clock } = await virtualRig();
  await rig.add({
    subject: {
      source: logic(`
        static meta = { genericName: 'Display' };
        private heard = [];
        protected onLoad() { this.subscribe('x', ({ value }) => this.heard.push(value)); }
        told() { return this.heard; }
        async go() { const { state } = this; ${code} }
        ${more}`),
    },
  });
  const module = rig.module('subject');
  const result = await module.exec('go');
  await module.expectTraceToAddUp();
  const published = (await module.events('state')).filter(({ key }) => key === 'x').map(({ value }) => value);
  return { rig, clock, module, result, published, heard: await module.exec('told') };
}

describe('the state hash', () => {
  test('reads and writes like an object', async () => {
    const { module, result } = await run(`
      state.a = 1; state.b = 2; Object.assign(state, { c: 3 }); delete state.b;
      return ['a' in state, 'b' in state, Object.keys(state), { ...state }, state.b === undefined, JSON.stringify(state)];`);
    expect(result).toEqual([true, false, ['a', 'c'], { a: 1, c: 3 }, true, '{"a":1,"c":3}']);
    expect(await module.state()).toEqual({ a: 1, c: 3 });
  });

  test('takes numbers and symbols as strings', async () => {
    const { module, result } = await run(
      `state[1] = 'one'; state[Symbol('power')] = true; return [state['1'], state.power];`,
    );
    expect([result, await module.state()]).toEqual([['one', true], { 1: 'one', power: true }]);
  });

  test('has no special keys', async () => {
    const { module, result } = await run(`
      const before = ['constructor' in state, state.__proto__ === undefined];
      state.__proto__ = { a: 1 }; state.constructor = 2; state.toJSON = 3;
      return [...before, state.a === undefined, state.__proto__];`);
    expect(result).toEqual([false, true, true, { a: 1 }]);
    expect(Object.entries(await module.state())).toEqual([
      ['__proto__', { a: 1 }],
      ['constructor', 2],
      ['toJSON', 3],
    ]);
  });
});

describe('change detection', () => {
  test.each([
    ['an equal value is no change', 'state.x = true; state.x = true; state.x = false;', [true, false]],
    [
      'nor is an equal structure, in any key order',
      'state.x = { a: [1], b: 2 }; state.x = { b: 2, a: [1] };',
      [{ a: [1], b: 2 }],
    ],
    ['nor NaN again', 'state.x = NaN; state.x = NaN;', [null]],
    [
      'nor an equal date or map',
      'state.x = [new Date(0), new Map([[1, 2]])]; state.x = [new Date(0), new Map([[1, 2]])];',
      [['1970-01-01T00:00:00.000Z', { 1: 2 }]],
    ],
    [
      'null is a change from a value that only looks like it from outside',
      'state.x = new (class Session {})(); state.x = null; state.x = null;',
      [null, null],
    ],
    ['a change in place is not noticed', 'state.x = [1, 2, 3]; state.x.push(4);', [[1, 2, 3]]],
    [
      'nor is the same object assigned back',
      'state.x = [1]; const same = state.x; same.push(5); state.x = same;',
      [[1]],
    ],
    [
      'signalStatus forces it',
      `state.x = [1]; state.x.push(2); this.signalStatus('x'); this.signalStatus('x');`,
      [[1], [1, 2], [1, 2]],
    ],
    [
      'a changed copy notifies',
      'state.x = [1, 2, 3]; state.x = [...state.x, 4];',
      [
        [1, 2, 3],
        [1, 2, 3, 4],
      ],
    ],
    [
      'so does a merged one',
      'state.x = { example: 1 }; state.x = { ...state.x, update: true };',
      [{ example: 1 }, { example: 1, update: true }],
    ],
    [
      'and a deep one',
      'state.x = { a: [1] }; const copy = structuredClone(state.x); copy.a.push(8); state.x = copy;',
      [{ a: [1] }, { a: [1, 8] }],
    ],
    [
      'and a copy of what was changed in place',
      'state.x = [1]; state.x.push(2); state.x = [...state.x];',
      [[1], [1, 2]],
    ],
    [
      'a change that JSON hides is still one',
      'class A { constructor(n) { this.n = n; } } state.x = new A(1); state.x = new A(1); state.x = new A(2);',
      [null, null],
    ],
    ['a deletion is one, once', 'state.x = 1; delete state.x; delete state.x;', [1, undefined]],
  ])('%s', async (_, code, expected) => {
    const { published, heard } = await run(code);
    expect(published).toEqual(expected);
    expect(heard).toHaveLength(expected.length);
  });

  test('a watched module has its mutated keys flagged, until they are published', async () => {
    const { rig, clock, module } = await run(
      'state.x = [1]; state.y = [1];',
      'mutate() { this.state.x.push(2); }',
    );
    await module.exec('mutate');
    await clock.advance(500);
    expect((await module.follow()).snapshot).toMatchObject({ mutated: ['x'], state: { x: [1] } });
    await rig.runtime.signal('subject', 'x');
    expect(await module.detail()).toMatchObject({ mutated: [], state: { x: [1, 2] } });
  });
});

describe('over the API', () => {
  test.each([
    [`{ a: [null, true, 1.5, 'é'] }`, { a: [null, true, 1.5, 'é'] }],
    [`new (class { toJSON() { return { j: 1 }; } toString() { return 's'; } })()`, { j: 1 }],
    [`new (class { toString() { return 'text'; } })()`, 'text'],
    ['new (class { field = 1; })()', null],
    ['() => 1', null],
    ['undefined', null],
    ['[NaN, Infinity]', [null, null]],
    ['2n ** 64n', '18446744073709551616'],
    [`Symbol('on')`, 'on'],
    [`new Map([['a', new Set([1])], [2, 3]])`, { a: [1], 2: 3 }],
    ['new Date(0)', '1970-01-01T00:00:00.000Z'],
    ['[Uint8Array.of(1, 255), Uint8Array.of(2).buffer]', [[1, 255], [2]]],
    [
      '(() => { const a = { n: 1 }; a.self = a; return [a, a]; })()',
      Array(2).fill({ n: 1, self: '[Circular]' }),
    ],
  ])('%s is %j, and stays itself in the driver', async (expression, form) => {
    const { module, result } = await run(
      `const value = ${expression}; state.x = value; return Object.is(state.x, value);`,
    );
    expect([result, (await module.state()).x]).toEqual([true, form]);
  });

  test.each([
    [`'x'.repeat(2 ** 20 + 1)`, 'value-too-large'],
    [`JSON.parse('['.repeat(65) + ']'.repeat(65))`, 'value-too-deep'],
  ])('%s is refused, and the old value stays', async (expression, code) => {
    const { result } = await run(
      `state.x = 1; try { state.x = ${expression}; } catch (error) { return [error.code, state.x]; }`,
    );
    expect(result).toEqual([code, 1]);
  });
});

describe('a subscription to own state', () => {
  test('gets the current value, and then each change with every field', async () => {
    const { rig, module } = await run(
      '',
      `
      private all = [];
      watch() { this.state.y = 1; const ref = this.subscribe('y', (n) => this.all.push({ ...n, subscription: n.subscription === ref })); this.state.y = 2; }
      seen() { return this.all; }`,
    );
    await rig.add({}, [{ id: 'room', name: 'Boardroom', modules: ['subject'] }]);
    await module.exec('watch');

    const fields = {
      sysName: 'Boardroom',
      sysId: 'room',
      modName: 'Display',
      modId: 'subject',
      index: 1,
      status: 'y',
      subscription: true,
    };
    expect(await module.exec('seen')).toEqual([
      { ...fields, value: 1 },
      { ...fields, value: 2, oldValue: 1 },
    ]);
    expect((await module.detail()).subscriptions[1]).toMatchObject({
      key: 'y',
      direction: 'own',
      count: 2,
      lastValue: 2,
      source: { line: 9 },
    });
  });

  test('hears changes in order, also those that another callback makes', async () => {
    const { heard } = await run(
      `this.subscribe('x', ({ value }) => { if (value === 1) state.x = 3; }); state.x = 1; state.x = 2;`,
    );
    expect(heard).toEqual([1, 2, 3]);
  });

  test('can be cancelled by its reference, or from inside', async () => {
    const { module } = await run(`
      this.unsubscribe(this.subscribe('x', () => this.logger.info('never')));
      this.subscribe('x', ({ value, subscription }) => { this.logger.info(value); this.unsubscribe(subscription); });
      state.x = 1; state.x = 2;`);
    expect(await module.logs()).toEqual(['1']);
  });

  test("is not disturbed by another's exception", async () => {
    const { module } = await run(`
      this.subscribe('y', () => { throw new Error('first'); });
      this.subscribe('y', ({ value }) => this.logger.info('second', value));
      state.y = 1; state.y = 2;`);
    expect(await module.logs()).toEqual(['Error: first', 'second 1', 'Error: first', 'second 2']);
  });
});

test('a measurement has the size of the state, and not its values', async () => {
  const { rig, module } = await connectedDevice('set(text: string) { this.state.text = text; }');
  const measure = async (length: number) => {
    await module.exec('set', 'x'.repeat(length));
    return (await rig.runtime.measure())[0];
  };
  const [large, small] = [await measure(100_000), await measure(0)];
  expect(large.stateSize - small.stateSize).toBe(100_000);
  expect(JSON.stringify(large)).not.toContain('xxx');
});
