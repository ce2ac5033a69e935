import { networkInterfaces } from 'node:os';
import { FailureError } from '@driverbench/protocol';
import { codeOf, explainError } from '../socket/link-failure.ts';
import {
  bindUdp,
  type Lease,
  leaseAlone,
  type PortListener,
  type UdpPorts,
  type UdpSender,
} from './udp-ports.ts';
import { canonical, type Family } from './udp-target.ts';

/** How many sent datagrams may await their echo. */
const MOST_ECHOES = 256;

interface GroupOptions {
  localPort?: number;
  multicastInterface?: string;
}

/**
 * Hears the group on the group's port, and direct answers on the port that it sends from. The system echoes
 * what is sent, so that a simulator on this machine hears it; the module is spared its own echoes.
 */
export function openMulticast(ports: UdpPorts, options: GroupOptions, listener: PortListener): UdpSender {
  const { target, port } = listener;
  const { family } = target;
  const networkInterface = interfaceFor(family, options.multicastInterface);
  const echoes: Uint8Array[] = [];
  const withoutEchoes: PortListener = {
    ...listener,
    receive(bytes, sourcePort) {
      const echo =
        sourcePort === ownPort ? echoes.findIndex((sent) => Buffer.compare(sent, bytes) === 0) : -1;
      if (echo < 0) listener.receive(bytes, sourcePort);
      else echoes.splice(echo, 1);
    },
  };

  const onePort = options.localPort === port;
  const group = join(withoutEchoes, networkInterface, onePort);
  let sender = group;
  try {
    if (!onePort) sender = ports.lease(family, options.localPort, listener);
  } catch (error) {
    group.release();
    throw error;
  }
  const ownPort = sender.socket.address().port;

  return {
    send(bytes, done) {
      if (echoes.push(bytes) > MOST_ECHOES) echoes.shift();
      // Set each time, as the socket may be shared with a module on another interface.
      sender.socket.setMulticastInterface(networkInterface ?? (family === 4 ? '0.0.0.0' : '::'));
      sender.socket.send(bytes, port, target.address, done);
    },
    release() {
      group.release();
      if (sender !== group) sender.release();
    },
  };
}

function join(listener: PortListener, networkInterface: string | undefined, hearsAnswers: boolean): Lease {
  const { target, port } = listener;
  // Binding the group's address keeps other traffic to the port out. Windows forbids it; IPv6 would need a zone.
  const bindsGroup = !hearsAnswers && target.family === 4 && process.platform !== 'win32';
  let lease: Lease | undefined;
  try {
    const address = bindsGroup ? target.address : undefined;
    lease = leaseAlone(bindUdp({ family: target.family, port, address, reuseAddr: true }), listener);
    lease.socket.addMembership(target.address, networkInterface);
    return lease;
  } catch (error) {
    lease?.release();
    throw lease ? cannotJoin(target.address, error) : cannotListen(target.address, port, error);
  }
}

/** The system names an IPv4 interface by its address, and an IPv6 one by its zone. */
function interfaceFor(family: Family, address: string | undefined): string | undefined {
  if (family === 4 || address === undefined || address.includes('%')) return address;
  for (const [name, entries = []] of Object.entries(networkInterfaces())) {
    if (!entries.some((entry) => entry.address === canonical(address))) continue;
    return `::%${process.platform === 'win32' ? entries.find((entry) => entry.scopeid)?.scopeid : name}`;
  }
  throw multicastFailure(`No network interface has the address ${address}.`);
}

function cannotJoin(group: string, error: unknown): FailureError {
  return multicastFailure(`The multicast group ${group} could not be joined (${codeOf(error)}).`);
}

function multicastFailure(problem: string): FailureError {
  return new FailureError({
    code: 'multicast-interface',
    owner: 'configuration',
    message: `${problem} Set "multicastInterface" to this machine's IP address on the devices' network.`,
  });
}

function cannotListen(group: string, port: number, error: unknown): FailureError {
  const failure = explainError(error, { host: group, port }, 'connecting');
  if (failure.code !== 'local-port-in-use') return new FailureError(failure);
  const message = `Local port ${port} is needed to hear the group ${group}, but something else on this machine will not share it. Stop that.`;
  return new FailureError({ ...failure, message });
}
