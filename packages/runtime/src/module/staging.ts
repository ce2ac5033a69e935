import type { CompiledDriver, Failure, Method, Outcome } from '@driverbench/protocol';
import type { ModuleInfo } from '@driverbench/sdk/boundary';
import { failed, succeeded } from '../core/failure.ts';
import { type DriverDeclaration, parseDeclaration } from '../core/options/declaration.ts';
import { OptionError } from '../core/options/option-check.ts';
import type { DriverPlan } from '../core/plan.ts';
import { DriverException, SandboxFault } from '../sandbox/limits.ts';
import type { Sandbox } from '../sandbox/sandbox.ts';
import { promptFinder, sandboxedTokenizer } from '../sandbox/sandboxed-tokenizer.ts';
import type { SourceMaps } from '../sandbox/source-maps.ts';

export const NO_BUILD: DriverPlan = {
  revision: -1,
  build: failed({ code: 'driver-not-found', owner: 'runtime', message: 'The driver has not been built.' }),
};

/** A build of a driver that has been constructed and checked. */
export interface Version {
  number: number;
  methods: Method[];
  declaration: DriverDeclaration;
}

/** The code that a driver or a simulator runs. A build that fails leaves the last good one in place. */
export class LatestBuild {
  revision: number | undefined;
  /** The latest good build, or else the reason that there is none. */
  outcome: Outcome<CompiledDriver> = NO_BUILD.build;
  /** Why the latest code is not the code that runs. */
  loadFailure: Failure | undefined;

  get compiled(): CompiledDriver | undefined {
    return this.outcome.ok ? this.outcome.value : undefined;
  }

  /** Says whether `outcome` is now that of a revision that has not been seen before. */
  update({ revision, build }: DriverPlan): boolean {
    const isRevised = revision !== this.revision;
    const isTaken = build.ok || !this.outcome.ok;
    this.revision = revision;
    if (isTaken) this.outcome = build;
    if (isRevised) this.loadFailure = undefined;
    return isRevised && isTaken;
  }
}

/** Does all that could fail before a version takes over, so that a bad one leaves the running one alone. */
export function stageDriver(
  sandbox: Sandbox,
  maps: SourceMaps,
  { number, driver }: { number: number; driver: CompiledDriver },
  moduleInfo: ModuleInfo,
): Outcome<Version> {
  maps.add(number, driver);
  try {
    const statics = sandbox.load(driver.code, number, moduleInfo);
    const declaration = parseDeclaration(statics);
    const ask = sandbox.ask.bind(sandbox);
    sandboxedTokenizer(declaration.tokenize, ask);
    if (declaration.kind !== 'service' && declaration.config.waitReady)
      promptFinder(declaration.config.waitReady, declaration.tokenize, ask);
    return succeeded({ number, declaration, methods: markRestricted(driver.methods, statics.restricted) });
  } catch (error) {
    if (error instanceof OptionError)
      return failed({ ...error.failure, source: maps.staticMember(number, error.group) });
    if (!(error instanceof DriverException) || error instanceof SandboxFault) throw error;

    const failure = maps.failure(error.thrown);
    // The kernel's own complaints about a static member start with its name.
    const member = /^(\w+)\.\w+:/.exec(failure.message)?.[1];
    return failed({
      ...failure,
      source: failure.source ?? (member ? maps.staticMember(number, member) : undefined),
    });
  }
}

/** A misspelt name is an error, because it would leave the method that was meant open to integrators. */
function markRestricted(methods: Method[], restricted: unknown[]): Method[] {
  const unknown = restricted.filter((each) => !methods.some(({ name }) => name === each));
  if (unknown.length > 0) {
    throw new OptionError(
      'restricted',
      `restricted: the driver has no public method ${JSON.stringify(unknown[0])}.`,
    );
  }
  return methods.map((method) =>
    restricted.includes(method.name) ? { ...method, restricted: true } : method,
  );
}
