import { refusal } from '../../core/failure.ts';
import type { Network } from '../../core/network.ts';
import { hostAndPort } from '../../core/network.ts';
import type { ModulePlan } from '../../core/plan.ts';
import { magicPacket } from '../../net/udp/wake-on-lan.ts';

/** By convention, Wake-on-LAN goes to the discard port. */
const DISCARD_PORT = 9;

export interface WakeRequest {
  mac: string;
  host?: string | undefined;
  port?: number | undefined;
}

/** Sends a magic packet to a host that the module names, and gives the address that it went to. */
export async function wake(network: Network, plan: ModulePlan, request: WakeRequest): Promise<string> {
  const { mac, host = plan.host, port = DISCARD_PORT } = request;
  const packet = magicPacket(String(mac));
  if (plan.simulate) return 'nowhere, as the module is simulated';
  const allowed = [plan.host, ...(plan.allowHosts ?? [])].find(
    (each) => each?.toLowerCase() === String(host).toLowerCase(),
  );
  if (!allowed) {
    const message = `The module "${plan.id}" may not reach ${host}. Add it to the module's "allowHosts" in driverbench.json.`;
    throw refusal('host-not-allowed', 'configuration', message);
  }
  if (!Number.isInteger(port) || port < 1 || port > 65535) {
    throw refusal('invalid-option', 'driver', `${port} is not a port. Use 1 to 65535.`);
  }
  await network.sendDatagram(allowed, port, packet);
  return hostAndPort({ host: allowed, port });
}
