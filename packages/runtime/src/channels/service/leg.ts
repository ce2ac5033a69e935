import type { HttpHeaders } from '@driverbench/protocol';
import { refusal } from '../../core/failure.ts';
import { type Route, valuesOf, type WireHead, type WireRequest } from '../../core/http.ts';
import { isCredentialHeader } from '../../trace/masking/credential-mask.ts';
import { basic, withDefault, withHeader } from './request-headers.ts';
import { isSameSite } from './routing.ts';
import { type Address, resolveLocation } from './service-address.ts';

const REDIRECTS = [301, 302, 303, 307, 308];
const BODILESS = ['GET', 'HEAD', 'DELETE', 'OPTIONS', 'TRACE'];

/** A request as it stands at one address. A redirect makes another. */
export interface Leg extends Address {
  verb: string;
  /** The driver's own. */
  headers: HttpHeaders;
  body: WireRequest['body'];
  /** False once a redirect has left the site that the driver's credentials were meant for. */
  trusted: boolean;
}

export interface Additions {
  route: Route;
  keepAlive: boolean;
  cookies: [name: string, value: string][];
  authorization: string | undefined;
}

/** The target and every header that go on the wire. */
export function headOf(leg: Leg, additions: Additions): Pick<WireRequest, 'target' | 'headers'> {
  const { origin, path, login, verb, body } = leg;
  const { route, keepAlive, cookies, authorization } = additions;
  const forwarder = route.proxy?.tunnel === false ? route.proxy : undefined;
  const size = body instanceof Uint8Array ? body.length : body?.size;
  const isMeasured =
    size !== undefined || !BODILESS.includes(verb) || valuesOf(leg.headers, 'Content-Length').length > 0;

  const host: HttpHeaders = valuesOf(leg.headers, 'Host').length > 0 ? [] : [['Host', new URL(origin).host]];
  let headers = [...host, ...leg.headers];
  headers = withDefault(headers, 'User-Agent', 'Driverbench');
  headers = withDefault(headers, 'Accept', '*/*');
  headers = withHeader(headers, 'Authorization', authorization);
  headers = withDefault(headers, 'Authorization', login && basic(login.user, login.password));
  headers = withDefault(headers, 'Proxy-Authorization', forwarder?.authorization);
  headers = withHeader(headers, 'Cookie', cookieLine(cookies, valuesOf(leg.headers, 'Cookie')));
  headers = keepAlive
    ? withDefault(headers, 'Connection', 'keep-alive')
    : withHeader(headers, 'Connection', 'close');
  // A wrong length would make the rest of the body a second request.
  headers = withHeader(headers, 'Content-Length', isMeasured ? String(size ?? 0) : undefined);
  return { target: forwarder ? origin + path : path, headers };
}

/** Where a response redirects to, if it does, by the rules that browsers follow. */
export function redirectOf(leg: Leg, { status, headers }: WireHead): Leg | undefined {
  const [location] = valuesOf(headers, 'Location');
  if (!REDIRECTS.includes(status) || location === undefined) return undefined;
  const address = resolveLocation(leg, location);
  if (!address) {
    const message =
      'The service redirected to something that is not an http:// or https:// URL. Look at its Location in Traffic.';
    throw refusal('invalid-redirect', 'device', message);
  }

  const stays = isSameSite(leg.origin, address.origin);
  const becomesGet = status === 303 ? leg.verb !== 'HEAD' : status < 303 && leg.verb === 'POST';
  const isKept = ([name]: [string, string]) =>
    !(becomesGet && /^content-/i.test(name)) &&
    (stays || !(isCredentialHeader(name) || /^host$/i.test(name)));
  return {
    ...address,
    login: stays ? leg.login : undefined,
    verb: becomesGet ? 'GET' : leg.verb,
    headers: leg.headers.filter(isKept),
    body: becomesGet ? undefined : leg.body,
    trusted: leg.trusted && stays,
  };
}

/** The driver's own cookies join the jar's, and win where a name is in both. */
function cookieLine(stored: Additions['cookies'], given: string[]): string | undefined {
  const own = given.flatMap((line) => line.split(/;\s*/)).filter(Boolean);
  const others = stored
    .filter(([name]) => !own.some((cookie) => cookie.startsWith(`${name}=`)))
    .map(([name, value]) => (name ? `${name}=${value}` : value));
  return [...others, ...own].join('; ') || undefined;
}
