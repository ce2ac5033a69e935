import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { inProcessCompiler } from '@driverbench/compiler/testing';
import { afterAll } from 'vitest';

const built = (name: string) => readFileSync(new URL(`../../../../dist/${name}`, import.meta.url), 'utf8');

export const kernel = built('kernel.js');
export const simulatorKernel = built('simulator-kernel.js');
export const specKernels = { spec: built('spec-kernel.js'), harness: built('harness-kernel.js') };

// One compiler serves a whole test file, because its first type check is slow.
const root = mkdtempSync(join(tmpdir(), 'driverbench-'));
export const compiler = inProcessCompiler({ root, declarations: JSON.parse(built('declarations.json')) });
afterAll(() => {
  compiler.close();
  rmSync(root, { recursive: true });
});

export function writeSource(path: string, source: string) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), source);
}

export async function buildDriver(path: string, source: string) {
  writeSource(path, source);
  return (await compiler.compile(path)).build;
}

export function typeErrorsIn(path: string, source: string) {
  writeSource(path, source);
  return compiler.typeCheck([path]).map(({ line, message }) => `${line}: ${message}`);
}

/** A driver's source around the body of its class. The body starts on line 1, and `sdk` is in scope. */
function driverSource(base: string, body: string) {
  return `import * as sdk from 'driverbench/driver'; export default class Test extends sdk.${base} {${body}}`;
}

export const device = (body = '') => driverSource('DeviceDriver', body);
export const service = (body = '') => driverSource('ServiceDriver', body);
export const logic = (body = '') => driverSource('LogicDriver', body);

/** A simulator's source around its rules, which start on line 1 with `device` in scope. */
export function simulatorSource(options: string, rules = '') {
  return `import { simulator } from 'driverbench/simulator'; const device = simulator(${options}); ${rules}`;
}
