import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { Failure } from '@driverbench/protocol';

/** Says why a request must be refused, if it must. */
export type OriginPolicy = (headers: IncomingHttpHeaders) => Failure | undefined;

export interface OriginOptions {
  /** The address that the server listens on. */
  host: string;
  /** Names that the `Host` header may carry, besides the usual ones. */
  allowHosts?: string[];
  /** The origins of other sites whose pages may use the server. */
  allowOrigins?: string[];
  /** The origin at which a reverse proxy offers the server. */
  publicUrl?: string;
}

export function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIP(host) === 4 && host.startsWith('127.'));
}

/**
 * Keeps other sites' pages out. `Origin` stops them calling from their own address, and `Host` stops them
 * pointing their own name at this server (DNS rebinding). Rebinding needs a name, so a server that listens
 * beyond loopback accepts any IP address. Ports in `Host` are free: tunnels and containers change them.
 */
export function originPolicy({
  host: boundHost,
  allowHosts = [],
  allowOrigins = [],
  publicUrl,
}: OriginOptions): OriginPolicy {
  const exposed = !isLoopback(boundHost);
  const own = exposed ? [boundHost, hostname(), `${hostname()}.local`] : [];
  const published = (publicUrl && nameIn(new URL(publicUrl).host)) || [];
  const names = new Set([own, allowHosts, published].flat().map((name) => name.toLowerCase()));
  // A proxy may put the server's own address in `Host`, so its pages no longer look like our own.
  const origins = new Set([...allowOrigins, publicUrl]);

  return ({ host = '', origin }) => {
    const name = nameIn(host);
    if (!name || !(isLoopback(name) || names.has(name) || (exposed && isIP(name)))) {
      const message = `This server does not answer to "${host}". If that name is yours, start it with --allow-host.`;
      return { code: 'foreign-host', owner: 'caller', message };
    }
    const sameOrigin = ['http', 'https'].some(
      (scheme) => origin === URL.parse(`${scheme}://${host}`)?.origin,
    );
    if (origin === undefined || sameOrigin || origins.has(origin)) return undefined;
    return {
      code: 'foreign-origin',
      owner: 'caller',
      message: `A page from ${origin} may not use this server. If that site is yours, start it with --allow-origin.`,
    };
  };
}

function nameIn(hostHeader: string): string | undefined {
  const match = /^(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(hostHeader.toLowerCase());
  return match?.[1] ?? match?.[2];
}
