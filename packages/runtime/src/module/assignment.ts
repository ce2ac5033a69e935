import type { SystemDefinition } from '@driverbench/protocol';
import type { Place, Profile } from '@driverbench/sdk/boundary';
import { endpointOf } from '../device/endpoint.ts';
import type { DriverSpec } from '../driver/declaration.ts';
import { refusal } from '../failure.ts';
import type { ModulePlan } from '../runtime-api.ts';
import { homeOf } from '../service/service-address.ts';
import { mergeSettings, secretsIn } from './settings.ts';

/** What the workspace asks of one module. */
export interface Assignment {
  plan: ModulePlan;
  /** Those that it is in. */
  systems: SystemDefinition[];
}

/** Throws if a driver cannot run as assigned. */
export function checkAssignment({ plan, systems }: Assignment, spec: DriverSpec): void {
  if (spec.kind === 'device') endpointOf(plan, spec.meta, spec.config);
  if (spec.kind === 'service') homeOf(plan);
  if (spec.kind === 'logic' && systems.length > 1) {
    const ids = systems.map(({ id }) => `"${id}"`).join(' and ');
    throw refusal(
      'invalid-module',
      'configuration',
      `The logic module "${plan.id}" is in the systems ${ids}. Give each a module of its own.`,
    );
  }
}

/** @param spec Undefined until the driver has been constructed. */
export function profileOf(
  { plan, systems }: Assignment,
  spec: DriverSpec | undefined,
  place: Place,
): Profile {
  const isLogic = spec ? spec.kind === 'logic' : !hasAddress(plan);
  const layers = [isLogic ? systems[0]?.settings : undefined, plan.settings];
  const secrets = secretsIn([spec?.meta.settings, ...layers]);
  const remotePort = spec?.kind === 'device' ? endpointOf(plan, spec.meta, spec.config).port : plan.port;
  return { place, remoteAddress: plan.host, remotePort, settings: mergeSettings(layers), secrets };
}

export function hasAddress(plan: ModulePlan): boolean {
  return plan.host !== undefined || plan.uri !== undefined || plan.simulate === true;
}
