import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { Failure } from '@driverbench/protocol';

/** Says why a request must be refused, if it must. */
export type OriginPolicy = (headers: IncomingHttpHeaders) => Failure | undefined;

export function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIP(host) === 4 && host.startsWith('127.'));
}

/**
 * Keeps other sites' pages out. `Origin` stops them calling from their own address, and `Host` stops them
 * pointing their own name at this server (DNS rebinding). Rebinding needs a name, so a server that listens
 * beyond loopback accepts any IP address. Ports in `Host` are free: tunnels and containers change them.
 */
export function originPolicy(boundHost: string, allowedHosts: string[] = []): OriginPolicy {
  const exposed = !isLoopback(boundHost);
  const own = exposed ? [boundHost, hostname(), `${hostname()}.local`] : [];
  const names = new Set([...own, ...allowedHosts].map((name) => name.toLowerCase()));

  return ({ host = '', origin }) => {
    const name = nameIn(host);
    if (!name || !(isLoopback(name) || names.has(name) || (exposed && isIP(name)))) {
      const message = `This server does not answer to "${host}". If that name is yours, start it with --allow-host.`;
      return { code: 'foreign-host', owner: 'caller', message };
    }
    const sameOrigin = ['http', 'https'].some(
      (scheme) => origin === URL.parse(`${scheme}://${host}`)?.origin,
    );
    if (origin === undefined || sameOrigin) return undefined;
    return {
      code: 'foreign-origin',
      owner: 'caller',
      message: `A page from ${origin} may not use this server.`,
    };
  };
}

function nameIn(hostHeader: string): string | undefined {
  const match = /^(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(hostHeader.toLowerCase());
  return match?.[1] ?? match?.[2];
}
