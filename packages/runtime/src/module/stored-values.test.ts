import { expect, test } from 'vitest';
import { failed, succeeded } from '../core/failure.ts';
import type { StateEntry } from '../core/plan.ts';
import type { StorageBackend, StorageChanges, StorageOwner } from '../core/storage-backend.ts';
import { device, simulatorSource } from '../testing/driver-builds.ts';
import { type ModuleSetup, virtualRig } from '../testing/rig.ts';

const DISK_FULL = failed({ code: 'write-failed', owner: 'runtime', message: 'The disk is full.' });

class FakeBackend implements StorageBackend {
  readonly owners = new Map<string, Map<string, StateEntry>>();
  writes = 0;
  /** What each write waits for. With false, it fails. */
  gate = Promise.resolve(true);

  async read(owner: StorageOwner) {
    return succeeded(structuredClone(this.owners.get(JSON.stringify(owner))) ?? new Map());
  }

  async write(owner: StorageOwner, changes: StorageChanges) {
    this.writes++;
    if (!(await this.gate)) return DISK_FULL;
    const merged = new Map([...(await this.read(owner)).value, ...changes]);
    this.owners.set(JSON.stringify(owner), new Map([...merged].filter(([, entry]) => entry)));
    return succeeded(null);
  }

  hold() {
    let release = (_succeeds: boolean) => {};
    this.gate = new Promise((resolve) => {
      release = resolve;
    });
    return (succeeds: boolean) => {
      this.gate = Promise.resolve(true);
      release(succeeds);
    };
  }
}

const driver = (body = '') =>
  device(`
  first = sdk.storage.get('a');
  early() { return this.first; }
  get(key) { return sdk.storage.get(key) ?? 'none'; }
  set(key, value) { return sdk.storage.set(key, value); }
  remove(key) { return sdk.storage.delete(key); }
  ${body}`);

async function start(body = '', setup: Partial<ModuleSetup> = {}, backend = new FakeBackend()) {
  const { rig, clock } = await virtualRig({}, backend);
  await rig.add({ dut: { source: driver(body), host: '127.0.0.1', port: 4999, ...setup } });
  return { rig, clock, backend, module: rig.module('dut') };
}

test('values outlast a restart and a runtime, under any key, and each module has its own', async () => {
  const { module, backend } = await start("protected onUnload() { sdk.storage.set('left', true); }");
  const odd = JSON.parse('{ "__proto__": [1], "text": "\\u0000é\\ud800" }');
  for (const key of ['a', '__proto__', '', 'gone']) await module.exec('set', key, odd);
  await module.exec('remove', 'gone');
  await module.control('restart');
  expect([await module.exec('early'), await module.exec('get', 'left')]).toEqual([odd, true]);

  const next = await start('', {}, backend);
  const read = (key: string) => next.module.exec('get', key);
  const values = await Promise.all(['__proto__', '', 'gone', 'constructor'].map(read));
  expect(JSON.stringify(values)).toBe(JSON.stringify([odd, odd, 'none', 'none']));
  await next.rig.add({ other: { source: driver(), host: '127.0.0.1', port: 1 } });
  expect(await next.rig.module('other').exec('get', 'a')).toBe('none');
  await expect(next.module.exec('get', null)).rejects.toThrow('must be a string');
});

test('changes resolve once written, wait together behind a write, and are undone if it fails', async () => {
  const { module, backend, clock } = await start(
    "flood() { for (let i = 0; i < 500; i++) sdk.storage.set('n', i); }",
  );
  await module.exec('set', 'a', 1);
  const release = backend.hold();
  let outcome: unknown = 'pending';
  void module.attempt('set', 'a', 2).then((code) => {
    outcome = code;
  });
  await clock.settle();
  for (let round = 0; round < 3; round++) await module.exec('flood');
  const last = module.exec('set', 'b', 3);
  expect([await module.exec('get', 'a'), outcome]).toEqual([2, 'pending']);

  release(false);
  await last;
  expect([await module.exec('get', 'a'), outcome, backend.writes]).toEqual([1, 'write-failed', 3]);
  await module.control('restart');
  expect(await Promise.all(['a', 'b', 'n'].map((key) => module.exec('get', key)))).toEqual([1, 3, 499]);
});

test('a change that would pass a limit is refused, and the old value stays', async () => {
  const { module } = await start(`
    fill(key, length) { return sdk.storage.set(key, 'x'.repeat(length)); }
    tokens(count) { return sdk.storage.set('$many', Array.from({ length: count }, (_, i) => 'token' + i)); }`);
  await module.exec('set', 'a', 1);
  await module.exec('fill', 'big', 600_000);
  const refused = [
    await module.attempt('fill', 'a', 600_000),
    await module.attempt('fill', 'a', 1_100_000),
    await module.attempt('fill', '$long', 20_000),
    await module.attempt('tokens', 201),
  ];
  expect(refused).toEqual(Array(4).fill('storage-limit'));
  expect(await module.exec('get', 'a')).toBe(1);

  await module.exec('remove', 'big');
  expect(await module.attempt('fill', 'a', 600_000)).not.toBe('storage-limit');
});

test('a version that does not take over stores nothing, and a replaced one yields to the next', async () => {
  const { rig, module, backend, clock } = await start(
    "async late(key) { await this.schedule.wait('1s'); await sdk.storage.set(key, 'old'); }",
  );
  await module.save(driver("b = sdk.storage.set('b', 1); c = JSON.parse('{');"));
  await rig.runtime.apply({ ...rig.plan, dryRun: true });
  expect(backend.writes).toBe(0);

  const late = [module.attempt('late', 'a'), module.attempt('late', 'b')];
  await clock.settle();
  await module.save(driver("b = sdk.storage.set('b', 'new');"));
  await clock.advance(1000);
  expect((await Promise.all(late))[1]).toBe('reloaded');
  expect([await module.exec('get', 'a'), await module.exec('get', 'b')]).toEqual(['old', 'new']);
});

test('a simulated module has values of its own', async () => {
  const { rig, module } = await start("protected onUnload() { sdk.storage.set('last', this.get('a')); }");
  await module.exec('set', 'a', 'real');
  await rig.build('dut.sim', simulatorSource('{}'));
  await module.redefine({ simulate: true });
  expect([await module.exec('get', 'a'), await module.exec('get', 'last')]).toEqual(['none', 'none']);
  await module.exec('set', 'a', 'simulated');
  await module.redefine({ simulate: false });
  expect([await module.exec('get', 'a'), await module.exec('get', 'last')]).toEqual(['real', 'real']);
});

test('secrets stay masked in a runtime that never had them as settings, and the driver reads them whole', async () => {
  const body = `
    keep() { sdk.storage.set('$token', 'tok-' + 4711); return sdk.storage.set('a', { login: this.setting('password') }); }
    show() { const text = this.get('$token') + ' ' + this.get('a').login;
      this.state.text = text; this.logger.info(text); return [text, text.length]; }`;
  const before = await start(body, { settings: { $password: 'hunter22' } });
  await before.module.exec('keep');
  const after = await start(body, {}, before.backend);

  for (const { module } of [before, after]) {
    expect(await module.exec('show')).toEqual(['******** ********', 'tok-4711 hunter22'.length]);
    expect(await module.state()).toMatchObject({ text: '******** ********' });
    expect(JSON.stringify(await module.follow())).not.toMatch(/tok-4711|hunter22/);
  }
});

test('values that cannot be read are not taken for none', async () => {
  const backend = new FakeBackend();
  const error = { code: 'storage-unreadable', owner: 'configuration', message: 'It is damaged.' } as const;
  const { rig } = await virtualRig(
    {},
    { read: async () => failed(error), write: (...args) => backend.write(...args) },
  );
  const source = device("get() { return sdk.storage.get('a'); } set() { return sdk.storage.set('a', 1); }");
  await rig.add({ dut: { source, host: '127.0.0.1', port: 4999 } });
  const module = rig.module('dut');
  expect(await module.logs()).toEqual([error.message]);
  expect([await module.attempt('get'), await module.attempt('set')]).toEqual([error.code, error.code]);
  expect(backend.writes).toBe(0);
});
