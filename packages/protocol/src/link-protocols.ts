/** What the schema, the module form and the tools need to know of a way to reach a device. */
interface LinkProtocolTraits {
  /** In the module form. */
  label: string;
  /** With `datagram`, each read is one whole message, and there is no connection to drop. */
  delivery: 'stream' | 'datagram';
  /** The key of a driver's `meta` that suggests a port. */
  portKey: keyof SuggestedPorts;
  /** The keys of a module that it reads, besides `host` and `port`. */
  keys: readonly string[];
  /** The protocol that takes its place in a simulator, a spec or a recording. */
  plain: string;
}

interface SuggestedPorts {
  tcpPort?: number | undefined;
  udpPort?: number | undefined;
}

/** The values of a module's `protocol`. The runtime does not compile until each has its folder in `net/`. */
export const LINK_PROTOCOLS = {
  tcp: { label: 'TCP', delivery: 'stream', portKey: 'tcpPort', keys: ['makeBreak'], plain: 'tcp' },
  tls: { label: 'TLS', delivery: 'stream', portKey: 'tcpPort', keys: ['makeBreak', 'tls'], plain: 'tcp' },
  udp: {
    label: 'UDP',
    delivery: 'datagram',
    portKey: 'udpPort',
    keys: ['localPort', 'multicastInterface'],
    plain: 'udp',
  },
} as const satisfies Record<string, LinkProtocolTraits>;

export type LinkProtocol = keyof typeof LINK_PROTOCOLS;
export type PlainProtocol = (typeof LINK_PROTOCOLS)[LinkProtocol]['plain'];

export const LINK_PROTOCOL_NAMES = Object.keys(LINK_PROTOCOLS) as LinkProtocol[];
export const PLAIN_PROTOCOL_NAMES = [...new Set(Object.values(LINK_PROTOCOLS).map(({ plain }) => plain))];

export function isLinkProtocol(name: string | undefined): name is LinkProtocol {
  return name !== undefined && Object.hasOwn(LINK_PROTOCOLS, name);
}

/** The protocol that a module names, or else the one that its other keys or its driver imply. */
export function protocolOf(
  module: { protocol?: LinkProtocol | undefined; tls?: unknown },
  { tcpPort, udpPort }: SuggestedPorts = {},
): LinkProtocol {
  return module.protocol ?? (module.tls ? 'tls' : udpPort && !tcpPort ? 'udp' : 'tcp');
}

export function suggestedPort(protocol: LinkProtocol, ports: SuggestedPorts): number | undefined {
  return ports[LINK_PROTOCOLS[protocol].portKey];
}

export function readsKey(protocol: LinkProtocol, key: string): boolean {
  return LINK_PROTOCOLS[protocol].keys.some((each) => each === key);
}

/** @param protocol A protocol's name, or an address that starts with one, such as `udp://camera:52381`. */
export function isDatagram(protocol: string | undefined): boolean {
  const name = protocol?.split(':', 1)[0];
  return isLinkProtocol(name) && LINK_PROTOCOLS[name].delivery === 'datagram';
}
