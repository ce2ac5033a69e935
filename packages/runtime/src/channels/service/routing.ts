import type { Json } from '@driverbench/protocol';
import { refusal } from '../../core/failure.ts';
import type { Route } from '../../core/http.ts';
import { type HostPort, hostAndPort } from '../../core/network.ts';
import type { ProxyOptions } from '../../core/options/request-options.ts';
import { type ModulePlan, mergeSettings } from '../../core/plan.ts';
import { basic } from './request-headers.ts';
import { baseAddressOf } from './service-address.ts';

/**
 * The way to `origin`. Every request and probe gets its route here, and so reaches only what the module names.
 * @param pinned Whether requests must keep to one connection, which a proxy allows only in a tunnel.
 */
export function routeTo(
  plan: ModulePlan,
  origin: string,
  proxy: ProxyOptions | null | undefined,
  { pinned = false } = {},
): Route {
  const base = baseAddressOf(plan).origin;
  const peer = peerOf(origin);
  if (!isSameSite(base, origin) && !isListed(plan, peer)) {
    const message = `The module "${plan.id}" may not reach ${hostAndPort(peer)}. Add that to the module's "allowHosts" in driverbench.json.`;
    throw refusal('host-not-allowed', 'configuration', message);
  }

  // What excuses the module's own certificate is no reason to trust another host's.
  const trust = peer.host === peerOf(base).host ? { ...plan.tls, ca: plan.caCertificates } : {};
  const tls = origin.startsWith('https:') ? trust : undefined;
  // A simulated module must not reach real equipment, and a proxy is that.
  if (!proxy || plan.simulate) return { ...peer, tls, proxy: undefined };

  const { username, password } = proxy;
  const authorization = username ? basic(username, password ?? '') : undefined;
  return {
    ...peer,
    tls,
    proxy: { ...allowedProxy(plan, proxy), tunnel: tls !== undefined || pinned, authorization },
  };
}

/** Whether `to` is `from`, or its move from port 80 to https on port 443. */
export function isSameSite(from: string, to: string): boolean {
  return to === from || (new URL(from).port === '' && to === from.replace(/^http:/, 'https:'));
}

function allowedProxy(plan: ModulePlan, { host, port }: ProxyOptions): HostPort {
  const proxy = { host: plainHost(host), port };
  // Only the module's own settings count. Its driver could put anything in `meta.settings`.
  if (isSetting(mergeSettings([plan.settings]).proxy, proxy) || isListed(plan, proxy)) return proxy;
  const message = `The module "${plan.id}" may not use the proxy ${hostAndPort(proxy)}. Make it the module's "proxy" setting, or add it to its "allowHosts", in driverbench.json.`;
  throw refusal('proxy-not-allowed', 'configuration', message);
}

function isSetting(setting: Json | undefined, { host, port }: HostPort): boolean {
  if (typeof setting !== 'object' || setting === null || Array.isArray(setting)) return false;
  return plainHost(String(setting.host)) === host && Number(setting.port) === port;
}

/** An entry allows every port of its host, unless it names one. */
function isListed({ allowHosts = [] }: ModulePlan, peer: HostPort): boolean {
  return allowHosts.some(
    (entry) => plainHost(entry) === peer.host || entry.toLowerCase() === hostAndPort(peer),
  );
}

function peerOf(origin: string): HostPort {
  const { hostname, port, protocol } = new URL(origin);
  return { host: plainHost(hostname), port: Number(port || (protocol === 'https:' ? 443 : 80)) };
}

function plainHost(host: string): string {
  return host.toLowerCase().replace(/^\[(.*)\]$/, '$1');
}
