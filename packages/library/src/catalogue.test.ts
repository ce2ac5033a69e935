import { describe, expect, test } from 'vitest';
import { companionFile } from '../../protocol/src/index.ts';
import { compiler, specKernels } from '../../runtime/src/testing/driver-builds.ts';
import { SpecFile } from '../../testkit/src/spec/spec-file.ts';
import { engine } from '../../testkit/src/testing/spec-runs.ts';
import {
  compiled,
  complaintsOf,
  entries,
  files,
  isLogic,
  read,
  run,
  simulatorsOf,
} from './testing/library.ts';
import { TOURS } from './testing/tours.ts';

test('the catalogue lists every file, and no id twice', () => {
  expect(new Set(entries.flatMap((entry) => entry.files))).toEqual(new Set(files));
  expect(new Set(entries.map(({ id }) => id)).size).toBe(entries.length);
  expect(new Set(entries.map(({ module }) => module.id)).size).toBe(entries.length);
});

test('no file has a type error, with every kind of display in the room', () => {
  const displays = entries.filter(({ category }) => category === 'Displays');
  compiler.setGenericNames(displays.map(({ module }) => ({ genericName: 'Display', driver: module.driver })));
  expect(compiler.typeCheck(files).map(({ file, line, message }) => `${file}:${line}: ${message}`)).toEqual(
    [],
  );
});

describe.each(entries)('$id', (entry) => {
  const { driver } = entry.module;
  const specs = companionFile(driver, 'spec');
  const methods = async () => (await compiled(driver)).value.methods;

  test('lists exactly the files that it needs', () => {
    // The bundler's inputs would leave out a file that gives only types, which the editor needs too.
    const needed = new Set([driver, specs, ...simulatorsOf(entry)]);
    for (const file of needed)
      for (const [, name] of read(file).matchAll(/from '\.\/(.+)'/g)) needed.add(`drivers/${name}.ts`);
    expect(new Set(entry.files)).toEqual(needed);
  });

  test('documents its methods, its settings and its standing', async () => {
    expect((await methods()).filter(({ doc }) => !doc)).toEqual([]);
    const source = read(driver);
    const used = [...source.matchAll(/this\.setting(?:<.*?>)?\('(\w+)'\)/g)].map(([, key]) => key);
    const offered = entry.settings.filter((setting) => setting.in === 'settings');
    // Any service driver may be given a proxy.
    expect(new Set(offered.map(({ key }) => key.replace('$', '')))).toEqual(
      new Set(used.filter((key) => key !== 'proxy')),
    );
    expect(source.includes('not been tested on hardware')).toBe(!entry.testedOnHardware);
    expect(entry.document === undefined).toBe(isLogic(entry));
    expect(read('../../docs/library.md')).toContain(`\`${driver.replace('drivers/', '')}\``);
  });

  test('passes its specs, however the replies are split', async () => {
    const [spec, built] = [await compiled(specs), await compiled(driver)].map(({ value }) => value);
    const file = new SpecFile({ engine, kernels: specKernels }, { file: specs, spec, driver: built });
    const listed = await file.list();
    expect(listed.failure).toBeUndefined();
    expect(listed.specs.length).toBeGreaterThanOrEqual(4);
    const results = [];
    for (const index of listed.specs.keys()) results.push(await file.run(index));
    expect(results.filter(({ failure }) => failure).map(({ name, failure }) => [name, failure])).toEqual([]);
    expect(results.some(({ runs }) => runs > 1)).toBe(read(driver).includes('static tokenize'));
  });

  if (isLogic(entry)) return;

  test('runs every method against its simulator, without complaint', async () => {
    const [module] = await run([entry]);
    const { steps } = TOURS[entry.id];
    for (const [[method, ...args], state] of steps) {
      await module.exec(method, ...args);
      await expect.poll(() => module.state(), { message: method }).toMatchObject(state);
    }
    expect(await complaintsOf(module)).toEqual([]);
    expect(new Set(steps.map(([[method]]) => method))).toEqual(
      new Set((await methods()).map(({ name }) => name)),
    );

    const { name, genericName } = await module.detail();
    expect(name).toBe(entry.name);
    expect(read(driver)).toContain(`genericName: '${genericName}'`);
    const port = entry.settings.find(({ key }) => key === 'port');
    expect(/(?:tcp|udp)Port: (\d+)/.exec(read(driver))?.[1]).toBe(port?.default?.toString());
  });
});

test('the room runs a mix of every display', async () => {
  const modules = await run(entries.filter((entry) => entry.category === 'Displays' || entry.id === 'room'));
  const [room, displays] = [modules.at(-1), modules.slice(0, -1)];
  await room.exec('present', 'hdmi2');
  await room.exec('mute');
  for (const display of displays)
    expect(await display.state()).toMatchObject({ power: true, input: 'hdmi2', muted: true });
  expect(await room.state()).toMatchObject({ displaysOn: displays.length, inUse: true });

  await displays[0].exec('power', false);
  await expect.poll(() => room.state()).toMatchObject({ displaysOn: 0, inUse: false });
  for (const module of modules) expect(await complaintsOf(module)).toEqual([]);
});
