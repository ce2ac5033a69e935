import type { IncomingMessage } from 'node:http';
import { BlockList, isIP } from 'node:net';

export type AddressOf = (request: Pick<IncomingMessage, 'headers' | 'socket'>) => string;

/**
 * Says where a request came from. Anyone can send `X-Forwarded-For`, so each entry counts only if the hop after
 * it is one of `trustedProxies`: addresses, or subnets such as `10.0.0.0/8`.
 */
export function clientAddress(trustedProxies: string[] = []): AddressOf {
  const trusted = new BlockList();
  for (const proxy of trustedProxies) {
    const [address = '', bits] = proxy.split('/');
    if (bits === undefined) trusted.addAddress(address, familyOf(address));
    else trusted.addSubnet(address, Number(bits), familyOf(address));
  }

  return ({ headers, socket }) => {
    let address = socket.remoteAddress ?? '';
    for (const hop of String(headers['x-forwarded-for'] ?? '')
      .split(',')
      .reverse()) {
      if (!isIP(hop.trim()) || !trusted.check(address, familyOf(address))) break;
      address = hop.trim();
    }
    return address;
  };
}

function familyOf(address: string) {
  return isIP(address) === 6 ? 'ipv6' : 'ipv4';
}
