import { expect, test } from 'vitest';
import { device } from '../testing/driver-builds.ts';
import { connectedDevice, virtualRig } from '../testing/rig.ts';

const display = (body = '') => device(`static meta = { genericName: 'Display', tcpPort: 4999 }; ${body}`);

test('a disabled module dials nothing, runs no hook and keeps its place', async () => {
  const { rig, clock, network } = await virtualRig();
  const source = display('protected onLoad() { this.state.loaded = true; }');
  await rig.add(
    { left: { source, host: '127.0.0.1', enabled: false }, right: { source, host: '127.0.0.1' } },
    [{ id: 'room', modules: ['left', 'right'] }],
  );
  const left = rig.module('left');
  await left.save(source);
  await left.control('restart');
  await clock.settle();

  const { status, enabled, state } = await left.detail();
  expect({ status, enabled, state }).toEqual({ status: 'stopped', enabled: false, state: {} });
  expect(network.connections).toHaveLength(1);
  expect((await rig.runtime.systems())[0]?.modules).toEqual([
    { id: 'left', genericName: 'Display', index: 1 },
    { id: 'right', genericName: 'Display', index: 2 },
  ]);
});

test('disabling unloads a running module, and enabling starts it, even if it was also stopped', async () => {
  const { module, network, clock } = await connectedDevice(
    'protected onUnload() { this.state.left = true; }',
  );
  await module.redefine({ enabled: false });
  expect(await module.detail()).toMatchObject({ status: 'stopped', connected: false, state: { left: true } });

  await module.control('stop');
  await module.redefine({ enabled: true });
  await clock.settle();
  expect(await module.detail()).toMatchObject({ status: 'running' });
  expect(await module.detail()).not.toHaveProperty('enabled');
  expect(network.connections).toHaveLength(2);
});

test('a disabled module is stopped and not faulted, whatever is wrong with it', async () => {
  const { rig } = await virtualRig();
  const { diagnostics } = await rig.add({
    throws: { source: display("a = JSON.parse('{');"), enabled: false },
    unbuilt: { source: 'export default {', enabled: false },
    unaddressed: { source: display() },
  });
  expect((await rig.module('unaddressed').detail()).status).toBe('faulted');
  await rig.module('unaddressed').redefine({ enabled: false });

  const modules = await rig.runtime.list();
  expect(modules.map(({ status, error }) => error ?? status)).toEqual(['stopped', 'stopped', 'stopped']);
  expect(diagnostics).toMatchObject([{ file: 'drivers/throws.ts', origin: 'load' }]);
});
