import { expect, test } from 'vitest';
import { Compiler } from './compiler.ts';
import type { Step } from './compiler-process.ts';
import { StepFailure } from './limits.ts';
import { inProcessRunner } from './testing/in-process-compiler.ts';
import { declarations, scratchWorkspace } from './testing/scratch-workspace.ts';
import { Toolchain } from './toolchain.ts';
import type { Scope } from './type-service.ts';

const driver = (body: string, imports = '') => `import { DeviceDriver } from 'driverbench/driver'; ${imports}
export default class extends DeviceDriver { ${body} }`;

/** A compiler whose process is lost at each step for which `failure` gives a reason. */
function failingCompiler(
  files: Record<string, string>,
  failure: (step: string, scope?: Scope) => StepFailure | false,
) {
  const { root, write } = scratchWorkspace(files);
  const toolchain = new Toolchain({ root, declarations });
  const lost: string[] = [];
  let starts = 0;
  const startRunner = () => {
    let scope: Scope | undefined;
    const kill = () => void Object.assign(runner, { isAlive: false });
    const runner = inProcessRunner(toolchain, ({ name, args }: Step) => {
      if (name === 'open') scope = args[0] as Scope;
      const step = `${name} ${args[0]}`;
      const reason = failure(step, scope);
      if (!reason) return;
      lost.push(step);
      kill();
      throw reason;
    });
    starts++;
    return Object.assign(runner, { kill });
  };
  const compiler = new Compiler({ root, declarations, startRunner });
  const save = async (...paths: string[]) => {
    const compilations = [...(await compiler.compileAll(paths)).values()];
    const warnings = [...(await compiler.typeCheck(compilations)).values()].flat();
    const methods = compilations.flatMap(({ build }) => (build.ok ? build.value.methods : []));
    return {
      methods: methods.map(
        ({ name, parameters }) => `${name}(${parameters.map(({ type }) => type).join(', ')})`,
      ),
      warnings: warnings.map(({ file, unchecked }) => `${file} ${unchecked ? 'unchecked' : 'wrong'}`),
    };
  };
  return { compiler, write, save, lost, starts: () => starts };
}

const LIMIT = new StepFailure('limit', 'needed too much');
const CRASH = new StepFailure('crash', 'died');

test('a costly import is blamed once, and the files that import it keep their methods and their checks', async () => {
  const user = (name: string) =>
    driver(
      `${name}(order: Order, mode: Mode) { const a: string = 1; }`,
      "import type { Mode, Order } from './types';",
    );
  let isCostly = true;
  const { save, write, lost } = failingCompiler(
    {
      'types.ts': `type Loop<T> = T extends 1 ? [T] : never; export type Order = Loop<1>; export type Mode = 'a' | 'b';`,
      'a.ts': user('a'),
      'b.ts': user('b'),
    },
    (step, scope) =>
      isCostly &&
      /^(methods|check)/.test(step) &&
      !scope?.erasure &&
      !scope?.costly.includes('types.ts') &&
      LIMIT,
  );
  expect(await save('a.ts', 'b.ts')).toEqual({
    methods: ['a(any, Mode)', 'b(any, Mode)'],
    warnings: ['types.ts unchecked', 'a.ts wrong', 'b.ts wrong'],
  });
  write({ 'b.ts': user('c') });
  expect((await save('b.ts')).methods).toEqual(['c(any, Mode)']);
  expect(lost).toEqual(['methods a.ts', 'check types.ts']);

  isCostly = false;
  write({ 'types.ts': 'export type Order = number; export type Mode = string;' });
  expect(await save('a.ts')).toEqual({ methods: ['a(number, string)'], warnings: ['a.ts wrong'] });
});

test('with every type erased, a driver still has its own and its inherited methods', async () => {
  const { save } = failingCompiler(
    {
      'base.ts': driver('inherited(level: number) {} protected hidden() {} send(data: string) {}'),
      'a.ts':
        "import Base from './base'; export default class extends Base { own(a: 1 | 2, b = Math.max(1)) {} }",
    },
    (step, scope) => step === 'methods a.ts' && scope?.erasure !== 'all' && LIMIT,
  );
  expect(await save('a.ts')).toEqual({
    methods: ['own(any, any)', 'inherited(any)'],
    // The first is that `send` cannot be invoked.
    warnings: ['base.ts wrong', 'a.ts unchecked'],
  });
});

test('a step outlives two crashes, and a file that always crashes the bundler is named', async () => {
  let crashes = 2;
  const { compiler, save } = failingCompiler(
    { 'a.ts': driver('a() {}'), 'b.ts': driver('', "import './c';"), 'c.ts': '' },
    (step) => (step === 'bundle b.ts' || (step === 'check a.ts' && crashes-- > 0)) && CRASH,
  );
  expect(await save('a.ts')).toEqual({ methods: ['a()'], warnings: [] });
  expect(await compiler.compile('b.ts')).toMatchObject({
    build: { error: { message: expect.stringContaining('b.ts could not be built: the compiler died.') } },
    inputs: ['b.ts', 'c.ts'],
  });
});

test('the process starts when it is needed, again after a release, and never after a close', async () => {
  const { compiler, save, starts } = failingCompiler({ 'a.ts': driver('a() {}') }, () => false);
  expect(starts()).toBe(0);
  await save('a.ts');
  await compiler.release();
  expect([(await save('a.ts')).methods, starts()]).toEqual([['a()'], 2]);
  compiler.close();
  await expect(save('a.ts')).rejects.toThrow('The server is stopping.');
});
