import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import {
  type CatalogueEntry,
  catalogueSchema,
  companionFile,
  type Json,
} from '../../../protocol/src/index.ts';
import { compiler, writeSource } from '../../../runtime/src/testing/driver-builds.ts';
import { Rig } from '../../../runtime/src/testing/rig.ts';
import { TOURS } from './tours.ts';

const root = new URL('../../', import.meta.url);

export const read = (path: string) => readFileSync(new URL(path, root), 'utf8');
export const { drivers: entries } = catalogueSchema.parse(JSON.parse(read('catalogue.json')));
export const files = readdirSync(new URL('drivers', root)).map((name) => `drivers/${name}`);

for (const file of files) writeSource(file, read(file));

const compilations = new Map<string, ReturnType<typeof compiler.compile>>();

/** Each file is compiled once for the whole suite. */
export async function compiled(file: string) {
  if (!compilations.has(file)) compilations.set(file, compiler.compile(file));
  const { build } = await compilations.get(file);
  if (!build.ok) throw new Error(`${file}: ${build.error.message}`);
  return build;
}

export const isLogic = ({ category }: CatalogueEntry) => category === 'Logic';
export const simulatorsOf = (entry: CatalogueEntry) =>
  isLogic(entry) ? [] : [companionFile(entry.module.driver, 'simulator')];

/** Runs the entries' own module definitions in one system, each against its simulator on a loopback socket. */
export async function run(chosen: CatalogueEntry[], overrides: Record<string, Json> = {}) {
  const rig = await Rig.start();
  for (const entry of chosen) {
    const settings: Record<string, Json> = {
      ...entry.module.settings,
      ...TOURS[entry.id]?.settings,
      ...overrides,
    };
    rig.plan.modules.push({ ...entry.module, settings });
    for (const file of [entry.module.driver, ...simulatorsOf(entry)])
      rig.plan.drivers[file] = { revision: 1, build: await compiled(file) };
  }
  rig.plan.systems = [{ id: 'site', modules: chosen.map(({ module }) => module.id) }];
  expect((await rig.apply()).diagnostics).toEqual([]);
  const modules = chosen.map(({ module }) => rig.module(module.id));
  for (const [index, module] of modules.entries())
    if (!isLogic(chosen[index])) await expect.poll(() => module.state()).toMatchObject({ connected: true });
  return modules;
}

export async function complaintsOf(module) {
  return (await module.events('log')).filter(({ level }) => level === 'warn' || level === 'error');
}
