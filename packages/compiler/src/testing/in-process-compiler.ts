import type { Diagnostic } from '@driverbench/protocol';
import { Compiler, type CompilerOptions } from '../compiler.ts';
import type { Step, StepRunner } from '../compiler-process.ts';
import type { NamedDriver } from '../module-types.ts';
import { Toolchain, type ToolchainOptions } from '../toolchain.ts';

/** Takes the compiler's steps in this process, where TypeScript is warm. It has no limits. */
export function inProcessRunner(
  toolchain: Toolchain,
  onStep: (step: Step) => unknown = () => {},
): StepRunner {
  return {
    isAlive: true,
    async run(step) {
      await onStep(step);
      return Reflect.apply(toolchain[step.name], toolchain, step.args);
    },
    kill() {},
  };
}

/** A `startRunner` for a server under test. */
export function runInProcess(onStep?: (step: Step) => unknown) {
  return (options: ToolchainOptions) => inProcessRunner(new Toolchain(options), onStep);
}

/** The compiler, for tests of what it makes. Its `typeCheck` takes paths, and answers at once. */
export function inProcessCompiler(options: CompilerOptions) {
  const toolchain = new Toolchain(options);
  const compiler = new Compiler({ ...options, startRunner: () => inProcessRunner(toolchain) });
  let modules: NamedDriver[] = [];
  const packages = {};
  return {
    compile: compiler.compile.bind(compiler),
    compileText: compiler.compileText.bind(compiler),
    analyze: compiler.analyze.bind(compiler),
    close: compiler.close.bind(compiler),
    packageDeclarations: () => ({ ...compiler.packageDeclarations(), ...packages }),
    setGenericNames(named: NamedDriver[]) {
      modules = named;
    },
    typeCheck(paths: string[]): Diagnostic[] {
      Object.assign(packages, toolchain.open({ roots: paths, modules, costly: [] }));
      return paths.flatMap((path) => toolchain.check(path));
    },
  };
}
