import type { Endpoint } from './connection.ts';

/** Such as `192.168.0.9:23` or `[::1]:4352`. */
export function hostAndPort({ host, port }: { host: string; port: number }): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}

/** Such as `tcp://[::1]:4352`. */
export function addressOf(endpoint: Pick<Endpoint, 'protocol' | 'host' | 'port'>): string {
  return `${endpoint.protocol}://${hostAndPort(endpoint)}`;
}
