import { Engine } from '../../../runtime/src/sandbox/engine.ts';
import { buildDriver, specKernels } from '../../../runtime/src/testing/driver-builds.ts';
import { SpecFile, type SpecTools } from '../spec/spec-file.ts';

export const engine = await Engine.compile();

/** Builds a driver and its specs. `specs` starts on line 1, with `spec` and `expect` in scope unless it imports them. */
export async function specFile(driver: string, specs: string, tools: Partial<SpecTools> = {}) {
  const imports = specs.includes('driverbench/spec')
    ? ''
    : "import { expect, spec } from 'driverbench/spec'; ";
  const builds = [await buildDriver('dut.ts', driver), await buildDriver('dut.spec.ts', imports + specs)];
  const [built, spec] = builds.map((build) => {
    if (!build.ok) throw new Error(build.error.message);
    return build.value;
  });
  return new SpecFile(
    { engine, kernels: specKernels, ...tools },
    { file: 'dut.spec.ts', driver: built, spec },
  );
}

export async function runSpecs(...args: Parameters<typeof specFile>) {
  const file = await specFile(...args);
  const { specs, failure } = await file.list();
  if (failure) throw new Error(failure.message);
  const results = [];
  for (const index of specs.keys()) results.push(await file.run(index));
  return results;
}
