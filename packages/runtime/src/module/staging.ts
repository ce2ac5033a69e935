import type { CompiledDriver, Outcome } from '@driverbench/protocol';
import type { Profile } from '@driverbench/sdk/boundary';
import { promptFinder, sandboxedTokenizer } from '../device/sandboxed-tokenizer.ts';
import { type DriverSpec, parseDeclaration } from '../driver/declaration.ts';
import { OptionError } from '../driver/option-check.ts';
import { failed, succeeded } from '../failure.ts';
import type { Sandbox } from '../sandbox/sandbox.ts';
import { DriverException, SandboxFault } from '../sandbox/sandbox-errors.ts';
import type { SourceMaps } from '../sandbox/source-maps.ts';

/** A build of a driver that has been constructed and checked. */
export interface Version {
  number: number;
  driver: CompiledDriver;
  spec: DriverSpec;
}

/** Does all that could fail before a version takes over, so that a bad one leaves the running one alone. */
export function stageDriver(
  sandbox: Sandbox,
  maps: SourceMaps,
  { number, driver }: Omit<Version, 'spec'>,
  profile: Profile,
): Outcome<Version> {
  maps.add(number, driver);
  try {
    const spec = parseDeclaration(sandbox.load(driver.code, number, profile));
    const ask = sandbox.ask.bind(sandbox);
    sandboxedTokenizer(spec.tokenize, ask);
    if (spec.config.waitReady) promptFinder(spec.config.waitReady, spec.tokenize, ask);
    return succeeded({ number, driver, spec });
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
