import type { ModulePlan } from '../runtime-api.ts';
import { LOOPBACK } from './loopback-port.ts';

/**
 * The plan of a module that talks to its simulator. It is built from what may stay, not from what must go,
 * so that no way to real equipment is left in it.
 */
export function redirected(plan: ModulePlan, port: number): ModulePlan {
  const { id, driver, name, genericName, makeBreak, settings, fault, simulate, uri, workspaceFolder } = plan;
  const protocol = (plan.protocol ?? (plan.tls && 'tls')) === 'tls' ? 'tcp' : plan.protocol;
  const { username, password, pathname } = new URL(uri && URL.canParse(uri) ? uri : 'http://none');
  const local = Object.assign(new URL(`http://${LOOPBACK}:${port}`), { username, password, pathname });
  return {
    ...{ id, driver, name, genericName, makeBreak, settings, fault, simulate, protocol, port },
    host: LOOPBACK,
    uri: local.href,
    workspaceFolder,
  };
}
