import { type Failure, FailureError } from '@driverbench/protocol';
import { type HostPort, hostAndPort } from '../../core/network.ts';

/** The device, and the local port that was asked for. */
export type SocketPeer = HostPort & { localPort?: number };

type Wording = (peer: SocketPeer) => [owner: Failure['owner'], message: string];

const WORDINGS = {
  'connection-refused': (peer) => [
    'device',
    `${hostAndPort(peer)} refused the connection. Check the port, that network control is turned on, and that no other controller holds the device's only connection.`,
  ],
  'no-route': ({ host }) => [
    'device',
    `There is no route to ${host}. Check the address, and that the device is on and on a network that this machine can reach.`,
  ],
  'unknown-host': ({ host }) => [
    'configuration',
    `The name ${host} is unknown. Check the spelling of "host", or use the device's IP address.`,
  ],
  'lookup-failed': ({ host }) => [
    'configuration',
    `No name server answered when ${host} was looked up. Check this machine's DNS, or use the device's IP address.`,
  ],
  'connect-timeout': (peer) => [
    'device',
    `Connecting to ${hostAndPort(peer)} timed out. Check the address, that the device is on, and that no firewall is in the way.`,
  ],
  'connection-lost': (peer) => [
    'device',
    `${hostAndPort(peer)} stopped answering. Check the device's power and its network cable.`,
  ],
  'connection-reset': (peer) => [
    'device',
    `${hostAndPort(peer)} reset the connection. Check whether the device restarted, or another controller took its place.`,
  ],
  'closed-by-device': (peer) => [
    'device',
    `${hostAndPort(peer)} closed the connection. If it does so when idle, poll it or set "makeBreak": true.`,
  ],
  'address-changed': ({ host }) => [
    'device',
    `The name ${host} now has another address, to which the module is reconnecting.`,
  ],
  'local-port-in-use': ({ localPort }) => [
    'configuration',
    `Local port ${localPort} is in use by something else on this machine. Stop that, or change "localPort".`,
  ],
  'not-permitted': (peer) => [
    'configuration',
    `This machine does not permit traffic with ${hostAndPort(peer)}. Check its firewall, that "host" is not a broadcast address, and that "localPort" needs no privileges.`,
  ],
  'datagram-too-large': (peer) => [
    'driver',
    `A message to ${hostAndPort(peer)} does not fit in a UDP datagram, which holds about 65,500 bytes. Send it in parts.`,
  ],
} satisfies Record<string, Wording>;

export type LinkFailureCode = keyof typeof WORDINGS;

/** When a name has several addresses and each fails, the earliest here is the one reported. */
const SYSTEM_CODES: [system: string, code: LinkFailureCode][] = [
  ['ECONNREFUSED', 'connection-refused'],
  ['ECONNRESET', 'connection-reset'],
  ['ECONNABORTED', 'connection-reset'],
  ['EPIPE', 'connection-reset'],
  ['ETIMEDOUT', 'connect-timeout'],
  ['EHOSTUNREACH', 'no-route'],
  ['EHOSTDOWN', 'no-route'],
  ['ENETUNREACH', 'no-route'],
  ['ENETDOWN', 'no-route'],
  ['EADDRNOTAVAIL', 'no-route'],
  ['EAFNOSUPPORT', 'no-route'],
  ['ENOTFOUND', 'unknown-host'],
  ['EAI_AGAIN', 'lookup-failed'],
  ['EAI_FAIL', 'lookup-failed'],
  ['EADDRINUSE', 'local-port-in-use'],
  ['EACCES', 'not-permitted'],
  ['EPERM', 'not-permitted'],
  ['EMSGSIZE', 'datagram-too-large'],
];

export function linkFailure(code: LinkFailureCode, peer: SocketPeer): Failure {
  const [owner, message] = WORDINGS[code](peer);
  return { code, owner, message };
}

/** Puts a socket's error in a person's words. */
export function explainError(error: unknown, peer: SocketPeer, stage: 'connecting' | 'open'): Failure {
  if (error instanceof FailureError) return error.failure;
  const causes = (error instanceof AggregateError ? error.errors : [error]).map(codeOf);
  const code = SYSTEM_CODES.find(([system]) => causes.includes(system))?.[1];
  if (code)
    return linkFailure(code === 'connect-timeout' && stage === 'open' ? 'connection-lost' : code, peer);

  const detail = error instanceof Error ? error.message.trim() : String(error);
  return {
    code: 'link-failed',
    owner: 'runtime',
    message: `The link to ${hostAndPort(peer)} failed (${detail}). Check the module's address and this machine's network.`,
  };
}

/** Such as `ECONNRESET`; empty when the error has none. */
export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}
