import { unescape as percentDecode } from 'node:querystring';
import { refusal } from '../../core/failure.ts';
import type { Credentials } from '../../core/options/request-options.ts';
import type { ModulePlan } from '../../core/plan.ts';

const ABSOLUTE = /^([a-z][a-z\d+.-]*:\/\/[^/?#\\]*)(.*)$/is;

/** Where a request goes. */
export interface Address {
  /** Such as `https://camera:8443`. */
  origin: string;
  /** The path and query, as they were written: devices are particular, so they are not normalised. */
  path: string;
  /** From the `user:password@` of a URL. */
  login?: Credentials | undefined;
}

/** The address in a module's `uri`. Its `path` has no final slash. */
export function baseAddressOf({ id, uri }: ModulePlan): Address {
  const mistake = (problem: string) =>
    refusal('invalid-module', 'configuration', `The module "${id}" ${problem} in driverbench.json.`);
  if (!uri)
    throw mistake('runs a service driver, and has no address. Give it a "uri", such as "http://192.0.2.10",');

  // The text is not repeated: it may hold a password.
  const base = parseUrl(uri);
  if (!base) throw mistake('has a "uri" that is not an http:// or https:// address. Correct it');
  if (/[?#]/.test(uri)) throw mistake('has a query or a fragment in its "uri". Remove it');
  return { ...base, path: base.path.replace(/\/+$/, '') };
}

/** Where a driver's path leads: below `base`, unless it is an absolute URL. */
export function resolvePath(base: Address, path: string): Address {
  if (!ABSOLUTE.test(path)) {
    const joined = base.path + (/^([/?]|$)/.test(path) ? path : `/${path}`);
    return { ...base, path: wirePath(joined) };
  }
  const address = parseUrl(path);
  if (!address)
    throw refusal('invalid-option', 'driver', `${shown(path)} is not an http:// or https:// URL.`);
  return { ...address, login: address.login ?? (address.origin === base.origin ? base.login : undefined) };
}

/** Where a Location header leads, as a browser would read it. A server does not get to choose credentials. */
export function resolveLocation({ origin, path }: Address, location: string): Address | undefined {
  const text = Buffer.from(location, 'latin1').toString();
  if (!URL.canParse(text, origin + path)) return undefined;
  const url = new URL(text, origin + path);
  Object.assign(url, { username: '', password: '', hash: '' });
  return isHttp(url) ? { origin: url.origin, path: wirePath(url.href.slice(url.origin.length)) } : undefined;
}

/** A path or URL without its `user:password@`. */
export function shown(path: string): string {
  return path.replace(/^([a-z][a-z\d+.-]*:\/\/)[^/?]*@/i, '$1');
}

/** The login in a path, if it is a URL with one. */
export function loginIn(path: string): Credentials | undefined {
  return parseUrl(path)?.login;
}

function parseUrl(text: string): Address | undefined {
  const [, start = '', path = ''] = ABSOLUTE.exec(text) ?? [];
  const url = URL.canParse(start) ? new URL(start) : undefined;
  if (!url || !isHttp(url)) return undefined;
  const login = { user: percentDecode(url.username), password: percentDecode(url.password) };
  return {
    origin: url.origin,
    path: wirePath(path),
    login: url.username || url.password ? login : undefined,
  };
}

function isHttp({ protocol }: URL): boolean {
  return protocol === 'http:' || protocol === 'https:';
}

/** Escapes only what cannot be in a request line. A `#` is data: a fragment would mean nothing here. */
function wirePath(path: string): string {
  const escaped = path.replace(/[^!-~]+|#/g, (text) => encodeURIComponent(Buffer.from(text).toString()));
  return escaped.startsWith('/') ? escaped : `/${escaped}`;
}
