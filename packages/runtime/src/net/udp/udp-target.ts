import type { LookupAddress } from 'node:dns';
import { isIP, type LookupFunction, SocketAddress } from 'node:net';

export type Family = 4 | 6;

/** Where a host's datagrams go to and come from. */
export interface UdpTarget {
  family: Family;
  address: string;
  /** All the host's addresses, as `canonical` spells them. */
  sources: string[];
  multicast: boolean;
}

/** UDP cannot tell which of a name's addresses works, so IPv4 is preferred: far more devices listen on it. */
export async function resolveTarget(host: string, lookup: LookupFunction): Promise<UdpTarget> {
  const addresses = isIP(host) ? [host] : await addressesOf(host, lookup);
  const address = addresses.find((candidate) => isIP(candidate) === 4) ?? addresses[0];
  if (address === undefined) throw Object.assign(new Error(`${host} has no address`), { code: 'ENOTFOUND' });
  return {
    family: isIP(address) === 4 ? 4 : 6,
    address,
    sources: addresses.map(canonical),
    multicast: /^(22[4-9]\.|23\d\.|ff[0-9a-f]{2}:)/.test(canonical(address)),
  };
}

/** An IPv6 address has many spellings. This is the system's, without the zone. */
export function canonical(address: string): string {
  if (!address.includes(':')) return address;
  return new SocketAddress({ address: address.replace(/%.*/, ''), family: 'ipv6' }).address;
}

function addressesOf(host: string, lookup: LookupFunction): Promise<string[]> {
  return new Promise((resolve, reject) => {
    lookup(host, { all: true }, (error, found: string | LookupAddress[]) => {
      if (error) reject(error);
      else resolve(typeof found === 'string' ? [found] : found.map(({ address }) => address));
    });
  });
}
