import { unescape as percentDecode } from 'node:querystring';
import type { Failure, Json, Outcome, SystemDefinition } from '@driverbench/protocol';
import type { ModuleInfo, Place, SimulatorMessages } from '@driverbench/sdk/boundary';
import type { Bus } from '../bus/bus.ts';
import type { StateMessage } from '../bus/messages.ts';
import { baseAddressOf } from '../channels/service/service-address.ts';
import { failureOf } from '../core/failure.ts';
import type { Environment } from '../core/network.ts';
import type { DriverDeclaration } from '../core/options/declaration.ts';
import { type ModulePlan, mergeSettings, secretsIn } from '../core/plan.ts';
import { endpointOf } from '../net/network.ts';
import type { Sandbox, SandboxHost } from '../sandbox/sandbox.ts';
import type { Notice } from '../trace/notice-filter.ts';

/** What the workspace asks of one module. */
export interface Assignment {
  plan: ModulePlan;
  /** Those that it is in. */
  systems: SystemDefinition[];
}

/** Why a driver cannot run as assigned, if it cannot. */
export function mistakeIn(
  { plan, systems }: Assignment,
  declaration: DriverDeclaration,
): Failure | undefined {
  try {
    if (declaration.kind === 'device') endpointOf(plan, declaration.meta, declaration.config);
    if (declaration.kind === 'service') baseAddressOf(plan);
  } catch (error) {
    return failureOf(error);
  }
  if (declaration.kind !== 'logic' || systems.length <= 1) return undefined;
  const ids = systems.map(({ id }) => `"${id}"`).join(' and ');
  const message = `The logic module "${plan.id}" is in the systems ${ids}. Give each a module of its own.`;
  return { code: 'invalid-module', owner: 'configuration', message };
}

/** @param declaration Undefined until the driver has been constructed. */
export function moduleInfoOf(
  { plan, systems }: Assignment,
  declaration: DriverDeclaration | undefined,
  place: Place,
): ModuleInfo {
  const isLogic = declaration ? declaration.kind === 'logic' : !hasAddress(plan);
  const layers = [isLogic ? systems[0]?.settings : undefined, plan.settings];
  const secrets = secretsIn([declaration?.meta.settings, ...layers, { $uri: passwordsIn(plan.uri) }]);
  const remotePort =
    declaration?.kind === 'device' ? endpointOf(plan, declaration.meta, declaration.config).port : plan.port;
  return { place, remoteAddress: plan.host, remotePort, settings: mergeSettings(layers), secrets };
}

/** The password in a URI of any scheme: as it is sent, and as a URL spells it. */
function passwordsIn(uri = ''): string[] {
  const password = URL.parse(uri)?.password;
  return password ? [percentDecode(password), password] : [];
}

export function hasAddress(plan: ModulePlan): boolean {
  return plan.host !== undefined || plan.uri !== undefined || plan.simulate === true;
}

/** What the runtime gives each of its modules. */
export interface ModuleContext {
  environment: Environment;
  bus: Bus;
  createSandbox(host: SandboxHost): Promise<Sandbox>;
  createSimulatorSandbox(host: SandboxHost<SimulatorMessages>): Promise<Sandbox<SimulatorMessages>>;
  defineSetting(moduleId: string, key: string, value: Json): Promise<Outcome<null>>;
  onTurn(moduleId: string | undefined): void;
  onSummary(): void;
  onNotice?(moduleId: string, notice: Notice): void;
  onState(moduleId: string, change: StateMessage): void;
  /** Starts a faulted module again, in turn with other changes to the workspace. */
  restart(moduleId: string): void;
}
