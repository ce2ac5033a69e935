import type { CompiledDriver, Method, Outcome } from '@driverbench/protocol';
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
  methods: Method[];
  spec: DriverSpec;
}

/** Does all that could fail before a version takes over, so that a bad one leaves the running one alone. */
export function stageDriver(
  sandbox: Sandbox,
  maps: SourceMaps,
  { number, driver }: { number: number; driver: CompiledDriver },
  profile: Profile,
): Outcome<Version> {
  maps.add(number, driver);
  try {
    const declaration = sandbox.load(driver.code, number, profile);
    const spec = parseDeclaration(declaration);
    const ask = sandbox.ask.bind(sandbox);
    sandboxedTokenizer(spec.tokenize, ask);
    if (spec.kind !== 'service' && spec.config.waitReady)
      promptFinder(spec.config.waitReady, spec.tokenize, ask);
    return succeeded({ number, spec, methods: markRestricted(driver.methods, declaration.restricted) });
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
