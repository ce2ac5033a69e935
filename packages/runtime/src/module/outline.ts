import type { CompiledDriver, DriverOutline, Json, Outcome } from '@driverbench/protocol';
import type { ModuleInfo } from '@driverbench/sdk/boundary';
import { failed, succeeded } from '../core/failure.ts';
import type { Environment } from '../core/network.ts';
import { answerWith, hostCalls, NO_SYSTEMS } from '../sandbox/host-calls.ts';
import { SandboxFault } from '../sandbox/limits.ts';
import type { Sandbox, SandboxHost } from '../sandbox/sandbox.ts';
import { SourceMaps } from '../sandbox/source-maps.ts';
import { stageDriver } from './staging.ts';

const NOWHERE: ModuleInfo = {
  place: { sysId: undefined, sysName: undefined, modId: '', modName: '', index: 1 },
  settings: {},
  secrets: [],
};

/** Constructs a driver in a sandbox that is then dropped. No hook runs, and nothing that it asks for is done. */
export async function outlineOf(
  driver: CompiledDriver,
  environment: Environment,
  createSandbox: (host: Omit<SandboxHost, 'onTurn'>) => Promise<Sandbox>,
): Promise<Outcome<DriverOutline>> {
  const calls = hostCalls(NO_SYSTEMS, environment);
  const sandbox = await createSandbox({ answer: (request) => answerWith(calls, request), onEffects() {} });
  const maps = new SourceMaps();
  try {
    const staged = stageDriver(sandbox, maps, { number: 1, driver }, NOWHERE);
    if (!staged.ok) return staged;
    const { kind, name, genericName, meta } = staged.value.declaration;
    const { description, tcpPort, udpPort, settings = {} } = meta;
    return succeeded({ kind, name, genericName, description, tcpPort, udpPort, settings: bare(settings) });
  } catch (error) {
    if (error instanceof SandboxFault) return failed(maps.failure(error.thrown));
    throw error;
  }
}

/** Without the value of any `$` key, however deep. */
function bare(settings: object): Record<string, Json> {
  return JSON.parse(JSON.stringify(settings, (key, value) => (key.startsWith('$') ? null : value)));
}
