import { once } from 'node:events';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { describe, expect, onTestFinished, test } from 'vitest';
import type { Json } from '../../protocol/src/index.ts';
import { complaintsOf, entries, run } from './testing/library.ts';

async function start(id: string, settings?: Record<string, Json>) {
  const [module] = await run(
    entries.filter((entry) => entry.id === id),
    settings,
  );
  const reaches = (state: object) =>
    expect.poll(() => module.state(), { timeout: 5000 }).toMatchObject(state);
  return { module, reaches };
}

test('PJLink: the simulator answers every class 1 command', async () => {
  const { module } = await start('pjlink', { $password: '' });
  await module.exec('power', true);
  const { link } = await module.detail();
  const socket = connect(Number(link.address.split(':').at(-1)), '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  const lines = createInterface(socket);
  await once(lines, 'line');

  for (const [command, answer] of [
    ['%1INF1 ?', '%1INF1=Driverbench'],
    ['%1INF2 ?', '%1INF2=PJLink simulator'],
    ['%1INFO ?', '%1INFO=Firmware 1.0'],
    ['%1clss ?', '%1CLSS=1'],
    ['%1NAME Foyer', '%1NAME=ERR2'],
    ['%2SNUM ?', '%2SNUM=ERR1'],
    ['%1AVMT 21', '%1AVMT=OK'],
    ['%1AVMT 11', '%1AVMT=OK'],
    ['%1AVMT ?', '%1AVMT=31'],
    ['%1AVMT 20', '%1AVMT=OK'],
    ['%1AVMT ?', '%1AVMT=11'],
    ['%1AVMT 10', '%1AVMT=OK'],
    ['%1AVMT ?', '%1AVMT=30'],
  ]) {
    socket.write(`${command}\r`);
    expect(await once(lines, 'line')).toEqual([answer]);
  }
});

test('Samsung: commands that follow power-on go once, on a new connection', async () => {
  const { module } = await start('samsung-mdc', { startUpTime: 200 });
  await Promise.all([module.exec('power', true), module.exec('input', 'hdmi4'), module.exec('volume', 7)]);
  expect(await module.state()).toMatchObject({ power: true, input: 'hdmi4', volume: 7 });
  expect((await module.events('queued')).filter(({ retry }) => retry)).toEqual([]);
  expect(await complaintsOf(module)).toEqual([]);
});

test('Extron: mutes follow the front panel', async () => {
  const { reaches } = await start('extron-sis', { frontPanelInterval: 200 });
  for (const muted of [true, false, true])
    await reaches({ videoMuted: { 1: muted }, audioMuted: { 1: muted } });
});

describe('Axis: a camera that offers only Basic over plain HTTP', () => {
  test('is not given the password', async () => {
    const { module } = await start('axis-vapix', { loginScheme: 'basic' });
    expect(await module.attempt('home')).toBe('insecure-login');
    expect(JSON.stringify(await module.events('request'))).not.toMatch(/"authorization"/i);
  });

  test('is given it for as long as the setting allows', async () => {
    const settings = { loginScheme: 'basic', user: 'viewer', $password: 'sesame' };
    const { module } = await start('axis-vapix', { ...settings, allowBasicOverHttp: true });
    expect(await module.exec('queryPosition')).toEqual({ pan: 0, tilt: 0, zoom: 1 });
    await module.redefine({ settings });
    expect(await module.attempt('home')).toBe('insecure-login');
  });
});

describe('VISCA', () => {
  test.each([
    ['has been accepted', true],
    ['is still queued', false],
  ])('stop ends a move that %s', async (_, accepted) => {
    const { module } = await start('visca');
    await module.exec('queryPosition');
    const move = module.exec('move', 0x2200, 0x1200, 0x4000);
    if (accepted) await move;
    await Promise.all([move, module.exec('stop')]);
    const { pan, zoom } = await module.exec('queryPosition');
    expect(pan).toBeLessThan(0x2200);
    expect(await module.exec('queryPosition')).toMatchObject({ pan, zoom });
    expect(await complaintsOf(module)).toEqual([]);
  });

  test.each([
    [5, 4],
    [5, 5],
  ])('moves a model with %i digits of pan and %i of tilt', async (panDigits, tiltDigits) => {
    const { module, reaches } = await start('visca', { panDigits, tiltDigits });
    await module.exec('move', 256, -300, 100);
    await reaches({ position: { pan: 256, tilt: -300, zoom: 100 } });
  });
});
