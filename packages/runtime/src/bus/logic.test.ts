import { describe, expect, test } from 'vitest';
import { device, logic, typeErrorsIn } from '../testing/driver-builds.ts';
import { virtualRig } from '../testing/rig.ts';

const DISPLAY = device(`
  static meta = { genericName: 'Display' };
  protected onLoad() { this.logger.info('loaded'); }
  power(on: unknown = true) { this.state.power = on; return this.setting('side'); }
  count(times) { for (let n = 1; n <= times; n++) this.state.n = n; }
  fail() {
    throw new sdk.DriverError('lamp-failed', 'The lamp has failed.', 'device'); }
  private secret() {}`);

const display = (side) => ({ source: DISPLAY, host: `${side}.test`, port: 4352, settings: { side } });

/** `run` takes the body of an async function, in which `hear` is a subscriber that collects into `heard`. */
const ROOM = `
  private heard = [];
  told() { return this.heard; }
  run(code) {
    const hear = ({ subscription, ...rest }) => { this.heard.push(rest); };
    return new Function('system', 'hear', code).call(this, this.system, hear);
  }`;

async function boardroom(roomBody = '') {
  const { rig, clock, network } = await virtualRig();
  await rig.add({ room: { source: logic(ROOM + roomBody) }, left: display('L'), right: display('R') }, [
    { id: 'board', name: 'Boardroom', modules: ['room', 'left', 'right'] },
  ]);
  const [room, left, right] = ['room', 'left', 'right'].map((id) => rig.module(id));
  const heard = async () => {
    await clock.settle();
    return room.exec('told');
  };
  const values = async () => (await heard()).map(({ value }) => value);
  const arrange = (...modules) => rig.add({}, [{ ...rig.plan.systems[0], modules }]);
  return {
    rig,
    clock,
    network,
    room,
    left,
    right,
    heard,
    values,
    arrange,
    run: (code) => room.exec('run', code),
  };
}

describe('a system', () => {
  test('names its modules by generic name and index', async () => {
    const { run } = await boardroom();
    expect(
      await run(
        `return Promise.all([system.get('Display'), system.get('Display', 2), system.get('Display_2')].map((d) => d.power()));`,
      ),
    ).toEqual(['L', 'R', 'R']);
    expect(
      await run(
        `return [system.id, system.name, system.count('Display'), system.count('Mixer'), system.exists('Display_2'), system.exists('Display', 3)];`,
      ),
    ).toEqual(['board', 'Boardroom', 2, 0, true, false]);
  });

  test('gives all of a name as an array that can be called as one', async () => {
    const { run } = await boardroom();
    expect(await run(`return system.all('Display').power(true);`)).toEqual(['L', 'R']);
    expect(
      await run(`return [system.all('Display').map((d) => d.state.power), system.all('Mixer').length];`),
    ).toEqual([[true, true], 0]);
  });

  test('can share a device with another, which logic reaches by its id', async () => {
    const { rig, run } = await boardroom();
    await rig.add({}, [...rig.plan.systems, { id: 'overflow', modules: ['right'] }]);
    expect(await run(`return this.systems('overflow').get('Display').power();`)).toBe('R');
    await expect(run(`return this.systems('attic').get('Display').power();`)).rejects.toThrow(
      'There is no system "attic"',
    );
  });

  test('cannot share logic', async () => {
    const { rig, room } = await boardroom();
    const [board] = rig.plan.systems;
    await rig.add({}, [board, { id: 'overflow', modules: ['room'] }]);
    expect((await room.detail()).error.message).toContain('"board" and "overflow"');
    await rig.add({}, [board]);
    expect((await room.detail()).status).toBe('running');
  });

  test('loads logic last, and loadComplete follows all other logic', async () => {
    const { rig } = await virtualRig();
    const first = logic(`protected onLoad() {
      this.state.early = this.system.get('Display').state.connected;
      this.system.loadComplete(() => { this.state.late = this.system.get('Second').state.ready; });
    }`);
    const second = logic(
      `static meta = { genericName: 'Second' }; protected onLoad() { this.state.ready = true; }`,
    );
    await rig.add({ first: { source: first }, second: { source: second }, left: display('L') }, [
      { id: 's', modules: ['first', 'second', 'left'] },
    ]);
    await expect.poll(() => rig.module('first').state()).toEqual({ early: false, late: true });
  });

  test('warns logic of a module that holds no place, until it is given a name', async () => {
    const { rig, room, run } = await boardroom();
    await rig.add({ broken: { ...display('B'), source: 'class {' } }, [
      { id: 'board', modules: ['room', 'broken', 'left'] },
    ]);
    await room.control('restart');
    expect(await room.logs()).toEqual([expect.stringContaining('"broken" has never loaded')]);
    await rig.module('broken').redefine({ genericName: 'Display' });
    expect(await run(`return system.get('Display_2').power();`)).toBe('L');
  });

  test('changes touch only the modules that they concern', async () => {
    const { rig, network, left } = await boardroom();
    const before = await left.events();
    await rig.add({ extra: display('X') });
    await rig.module('right').control('restart');
    rig.plan.modules = rig.plan.modules.filter(({ id }) => id !== 'extra');
    await rig.apply();
    expect(await left.events()).toEqual(before);
    // Modules that start together dial in either order.
    const closings = (host) =>
      network.connections.filter(({ endpoint }) => endpoint.host === host).map(({ closed }) => closed);
    expect(['L.test', 'R.test', 'X.test'].map(closings)).toEqual([[false], [true, false], [true]]);
    expect(await rig.module('extra').attempt('power')).toBe('module-not-found');
  });
});

describe('a proxy', () => {
  test('of a module that the workspace lacks passes for any interface', () => {
    const body = `async go() {
      const mixers: { mute(): Promise<void> }[] = this.system.all('Mixer');
      await this.system.all('Mixer').volume(this.system.get('Mixer').state.volume);
      this.system.subscribe('Mixer', 'volume', ({ value }) => value.toFixed(mixers.length));
    }`;
    expect(typeErrorsIn('lonely.ts', logic(body))).toEqual([]);
  });

  test("reads another module's state at once", async () => {
    const { left, run } = await boardroom();
    await left.exec('power');
    expect(
      await run(
        `const { state } = system.get('Display'); return [state.power, 'power' in state, { ...state }, { ...system.get('Mixer').state }];`,
      ),
    ).toEqual([true, true, { connected: false, power: true }, {}]);
  });

  test('may write it, and reads its own write back', async () => {
    const { clock, left, run } = await boardroom();
    expect(
      await run(
        `const { state } = system.get('Display'); state.note = [1]; delete state.connected; return { ...state };`,
      ),
    ).toEqual({ note: [1] });
    await clock.settle();
    expect(await left.state()).toEqual({ note: [1] });
  });

  test('passes an error on with its message and origin', async () => {
    const { run } = await boardroom();
    const origin = { module: 'right', method: 'fail', source: { file: 'drivers/right.ts', line: 7 } };
    const error = { code: 'lamp-failed', owner: 'device', message: 'The lamp has failed.', origin };
    expect(
      await run(`return system.get('Display_2').fail().catch((e) => ({ ...e, message: e.message }));`),
    ).toMatchObject(error);
    await expect(run(`return system.get('Display_2').fail();`)).rejects.toMatchObject(error);
  });

  test.each([
    [`system.get('Display').secret()`, 'no public method "secret"'],
    [`system.get('Display', 3).power()`, 'has no Display_3'],
    [`system.get('Display', 0)`, 'The first is 1'],
  ])('%s fails, and says why', async (code, words) => {
    await expect((await boardroom()).run(`return ${code};`)).rejects.toThrow(words);
  });
});

describe('a subscription to another module', () => {
  test('gets the current value and then each change, with every field', async () => {
    const { right, run, heard } = await boardroom();
    await right.exec('power', false);
    await run(`system.subscribe('Display', 2, 'power', hear);`);
    await right.exec('power', false);
    await right.exec('power', true);
    const fields = {
      sysName: 'Boardroom',
      sysId: 'board',
      modName: 'Display',
      modId: 'right',
      index: 2,
      status: 'power',
    };
    expect(await heard()).toEqual([
      { ...fields, value: false },
      { ...fields, value: true, oldValue: false },
    ]);
  });

  test('skips none of a burst', async () => {
    const { left, run, values } = await boardroom();
    await run(`system.subscribe('Display', 'n', hear);`);
    await left.exec('count', 3000);
    expect(await values()).toEqual(Array.from({ length: 3000 }, (_, index) => index + 1));
  });

  test('can be made before its target exists, and follows the place when the system is reordered', async () => {
    const { left, right, run, heard, arrange } = await boardroom();
    await left.exec('power', 'left on');
    await right.exec('power', 'right on');
    await arrange('room', 'left');
    await run(`system.subscribe('Display_2', 'power', hear);`);
    await arrange('room', 'left', 'right');
    await arrange('room', 'right', 'left');
    await right.exec('power', 'unheard');
    await left.exec('power', 'left off');
    expect((await heard()).map(({ modId, value }) => [modId, value])).toEqual([
      ['right', 'right on'],
      ['left', 'left on'],
      ['left', 'left off'],
    ]);
  });

  test("survives its target's reload and restart", async () => {
    const { left, run, values } = await boardroom();
    await run(`system.subscribe('Display', 'power', hear);`);
    await left.exec('power', 1);
    await left.save(DISPLAY);
    await left.exec('power', 2);
    await left.control('restart');
    await left.exec('power', 3);
    expect(await values()).toEqual([1, 2, undefined, 3]);
  });

  test('is listed at both ends, and ends with its owner', async () => {
    const { room, left } = await boardroom(
      `\nprotected onLoad() { this.system.subscribe('Display', 'power', () => {}); }`,
    );
    await left.exec('power');
    const both = { key: 'power', count: 1, lastValue: true, source: { file: 'drivers/room.ts', line: 8 } };
    expect((await room.detail()).subscriptions).toMatchObject([
      { ...both, direction: 'outgoing', peer: 'Display_1' },
    ]);
    expect((await left.detail()).subscriptions).toMatchObject([
      { ...both, direction: 'incoming', peer: 'room' },
    ]);
    await Promise.all([room.expectTraceToAddUp(), left.expectTraceToAddUp()]);

    await room.control('stop');
    expect((await left.detail()).subscriptions).toEqual([]);
  });

  test('can be cancelled from inside, with changes still on their way', async () => {
    const { left, run, values } = await boardroom();
    await run(`system.subscribe('Display', 'n', (n) => { hear(n); this.unsubscribe(n.subscription); });`);
    await left.exec('count', 5);
    expect(await values()).toEqual([1]);
  });

  test('can be made by an API client', async () => {
    const changes = [];
    const { rig, clock } = await virtualRig({ onChanges: (batch) => changes.push(...batch) });
    await rig.runtime.bind(1, { system: 's', name: 'Display', index: 1, key: 'power' }, 'lectern');
    await rig.runtime.bind(2, { module: 'left', key: 'power' }, 'lectern');
    await rig.add({ left: display('L') }, [{ id: 's', modules: ['left'] }]);
    await rig.module('left').exec('power', 1);
    await rig.runtime.unbind(2);
    await rig.module('left').exec('power', 2);
    await clock.settle();
    expect(changes.map(({ binding, value }) => [binding, value])).toEqual([
      [1, 1],
      [2, 1],
      [1, 2],
    ]);
    expect((await rig.module('left').detail()).subscriptions).toMatchObject([
      { direction: 'incoming', peer: 'lectern', count: 2 },
    ]);
  });
});

describe("modules that feed each other's changes", () => {
  async function feedback(reaction) {
    const { rig, clock } = await virtualRig();
    const echo = (name, other) => ({
      source: logic(`static meta = { genericName: '${name}' };
        protected onLoad() { this.system.subscribe('${other}', 'n', ({ value }) => { ${reaction} }); }
        kick() { this.state.n = 0; }`),
    });
    await rig.add({ a: echo('A', 'B'), b: echo('B', 'A'), left: display('L') }, [
      { id: 's', modules: ['a', 'b'] },
    ]);
    await rig.module('a').exec('kick');
    expect(await rig.module('left').exec('power')).toBe('L');
    return { clock, a: rig.module('a'), b: rig.module('b') };
  }

  test('are reported at the line, and slowed down', async () => {
    const { clock, a, b } = await feedback('this.state.n = value + 1;');
    await clock.settle();
    expect(await b.events('log')).toMatchObject([
      { level: 'error', message: expect.stringContaining('Feedback loop'), source: { line: 2 } },
    ]);
    await clock.advance(1000);
    expect((await a.state()).n).toBe(1020);
  });

  test('are left alone if they come to rest', async () => {
    const { clock, a, b } = await feedback('if (value < 500) this.state.n = value + 1;');
    await clock.settle();
    expect([(await a.state()).n, await a.logs(), await b.logs()]).toEqual([500, [], []]);
  });

  test('are stopped if the changes multiply', async () => {
    const { a, b } = await feedback('for (let n = 0; n < 600; n++) this.state.n = n;');
    await expect
      .poll(async () => [(await a.detail()).error?.code, (await b.detail()).error?.code])
      .toContain('backlog-limit');
  });
});
