import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Compiler } from '@driverbench/compiler';
import { type CompiledDriver, companionFile, type Diagnostic, roleOfFile } from '@driverbench/protocol';
import type { Plan } from '@driverbench/runtime';
import { Engine, SpecFile } from '@driverbench/testkit';
import type { FileStore } from '../workspace/files/file-store.ts';

/** How many files have a sandbox at one time. */
const BATCH = 50;

const INCONCLUSIVE = 'It cannot be judged without a module.';

/** Gives up on code that fails after it has asked for something that only a module could supply. */
const EXCUSES = `let __isLacking = false;
  const __noted = (value) => ((__isLacking ||= (value ?? '') === ''), value);
  const __excused = (error) => (__isLacking ? '${INCONCLUSIVE}' : error);`;

/** Goes after a driver's bundle. A default export that is no driver belongs to a helper file. */
const DRIVER_TRIAL = `${EXCUSES} {
  const sdk = require('driverbench/driver');
  const Driver = module.exports.default;
  if (![sdk.DeviceDriver, sdk.ServiceDriver, sdk.LogicDriver].some((Base) => Driver?.prototype instanceof Base))
    throw '${INCONCLUSIVE}';
  class Trial extends Driver {
    constructor() { try { super(); } catch (error) { throw __excused(error); } }
    setting(key) { return __noted(super.setting(key)); }
  }
  if (Driver.prototype instanceof sdk.LogicDriver)
    for (const name of ['system', 'systems']) Object.defineProperty(Trial.prototype, name, {
      get() { __noted(); return Reflect.get(Driver.prototype, name, this); },
    });
  module.exports = { default: Trial };
}`;

/** Goes before a simulator's bundle, on its first line, so that its source map still holds. */
const SIMULATOR_TRIAL = `${EXCUSES} {
  const load = require;
  const simulator = (options) => {
    const device = load('driverbench/simulator').simulator(options);
    return Object.create(device, { setting: { value: (key) => __noted(device.setting(key)) } });
  };
  require = (name) => (name === 'driverbench/simulator' ? { ...load(name), simulator } : load(name));
}`.replaceAll('\n', '');

interface Tools {
  compiler: Compiler;
  files: FileStore;
  dist: string;
  dryRun(plan: Plan): Promise<{ diagnostics: Diagnostic[] }>;
}

/** Why the drivers, simulators and specs that are not among `used` would not load. Nothing is started. */
export async function loadUnusedFiles(used: Plan['drivers'], tools: Tools): Promise<Diagnostic[]> {
  const found: Diagnostic[] = [];
  const builds = new Map<string, CompiledDriver>();
  for (const { path } of tools.files.list()) {
    if (!/(?<!\.d)\.[cm]?ts$/.test(path) || Object.hasOwn(used, path)) continue;
    const isDriver = roleOfFile(path) === 'driver';
    const { build, diagnostics } = await tools.compiler.compile(path);
    if (build.ok && !(isDriver && exportsAbstractClass((await tools.files.read(path)).text)))
      builds.set(path, build.value);
    // A helper file fails to build as a driver, having no default export.
    else if (!isDriver) found.push(...diagnostics);
  }

  // A file that another driver builds on is tried as part of that one.
  const all = [
    ...builds,
    ...Object.entries(used).flatMap(([path, { build }]) => (build.ok ? [[path, build.value] as const] : [])),
  ];
  const imported = new Set(
    all.flatMap(([path, build]) => (roleOfFile(path) === 'driver' ? importsOf(path, build) : [])),
  );
  const specs = [...builds].filter(([path]) => roleOfFile(path) === 'spec');
  const others = [...builds].filter(([path]) => roleOfFile(path) !== 'spec' && !imported.has(path));

  for (let start = 0; start < others.length; start += BATCH) {
    const { diagnostics } = await tools.dryRun(trialPlan(others.slice(start, start + BATCH)));
    found.push(...diagnostics.filter(({ message }) => !message.includes(INCONCLUSIVE)));
  }
  return [...found, ...(await loadSpecs(specs, tools.dist))];
}

function exportsAbstractClass(text: string): boolean {
  const name = /^\s*export\s+default\s+(\w+)/m.exec(text)?.[1];
  return (
    name === 'abstract' || (name !== undefined && new RegExp(`\\babstract\\s+class\\s+${name}\\b`).test(text))
  );
}

/** A file that is imported only for its types leaves nothing in the map. */
function importsOf(path: string, { sourceMap }: CompiledDriver): string[] {
  const { sources }: { sources: string[] } = JSON.parse(sourceMap);
  return sources.filter((source) => source !== path);
}

/** A module for each file. A dry run dials nothing, and the address is one that is kept for examples. */
function trialPlan(builds: [string, CompiledDriver][]): Plan {
  const plan: Plan = { modules: [], systems: [], drivers: {} };
  for (const [path, build] of builds) {
    const simulate = roleOfFile(path) === 'simulator';
    const code = simulate
      ? `${SIMULATOR_TRIAL} try { ${build.code} } catch (error) { throw __excused(error); }`
      : build.code + DRIVER_TRIAL;
    plan.drivers[path] = { revision: 1, build: { ok: true, value: { ...build, code } } };
    plan.modules.push(
      simulate
        ? { id: `trial:${path}`, driver: companionFile(path, 'driver'), simulate }
        : { id: `trial:${path}`, driver: path, host: '192.0.2.1', port: 1 },
    );
  }
  return plan;
}

async function loadSpecs(specs: [string, CompiledDriver][], dist: string): Promise<Diagnostic[]> {
  if (specs.length === 0) return [];
  const read = (name: string) => readFile(join(dist, name), 'utf8');
  const kernels = { spec: await read('spec-kernel.js'), harness: await read('harness-kernel.js') };
  const tools = { engine: await Engine.compile(), kernels };
  const found: Diagnostic[] = [];
  for (const [file, spec] of specs) {
    // Listing a file's specs never loads its driver.
    const { failure } = await new SpecFile(tools, { file, spec, driver: spec }).list();
    if (!failure) continue;
    const { message, source = { file, line: 1, column: 1 } } = failure;
    found.push({ ...source, severity: 'error', message, origin: 'load' });
  }
  return found;
}
