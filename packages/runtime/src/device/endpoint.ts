import type { Config, DriverSpec } from '../driver/declaration.ts';
import { refusal } from '../failure.ts';
import type { ModulePlan } from '../runtime-api.ts';
import type { Endpoint } from '../transport/connection.ts';

/** Where a module connects. A driver can suggest the port, and never the host. */
export function endpointOf(plan: ModulePlan, meta: DriverSpec['meta'], config: Config): Endpoint {
  const mistake = (problem: string) =>
    refusal('invalid-module', 'configuration', `The module "${plan.id}" ${problem} in driverbench.json.`);

  const protocol = plan.protocol ?? (plan.tls ? 'tls' : meta.udpPort && !meta.tcpPort ? 'udp' : 'tcp');
  const { host, port = protocol === 'udp' ? meta.udpPort : meta.tcpPort } = plan;
  if (!host) throw mistake('runs a device driver, and has no address. Give it a "host"');
  if (!port) throw mistake('has no port, and its driver suggests none. Give it a "port"');
  if (plan.tls && protocol !== 'tls')
    throw mistake(`has "tls" options, but its protocol is ${protocol}. Remove one`);

  if (protocol === 'tcp') return { protocol, host, port };
  if (protocol === 'tls') return { protocol, host, port, tls: { ...plan.tls, ca: plan.caCertificates } };
  const localPort = plan.simulate ? undefined : (plan.localPort ?? config.localPort);
  return { protocol, host, port, localPort, multicastInterface: plan.multicastInterface };
}
