import { isDeepStrictEqual } from 'node:util';
import type { Cookie as CookieView } from '@driverbench/protocol';
import { Cookie, CookieJar as Jar, MemoryCookieStore, parseDate } from 'tough-cookie';
import type { Clock } from '../../core/clock.ts';
import type { Trace } from '../../trace/trace.ts';

/** Browsers' limits: how many cookies a site gets, and the bytes of a name and value. */
const COUNT_LIMIT = 180;
const SIZE_LIMIT = 4096;
/** In seconds. RFC 6265bis caps a cookie's life at 400 days. */
const LONGEST_AGE = 400 * 24 * 60 * 60;

/** A module's cookies. Their expiry follows the module's clock, where tough-cookie would read the system's. */
export class CookieJar {
  view: CookieView[] = [];
  readonly #store = new MemoryCookieStore();
  // Devices have names such as `projector`, which the public suffix list would refuse as a Domain.
  readonly #jar = new Jar(this.#store, { rejectPublicSuffixes: false, looseMode: true });

  constructor(
    private readonly clock: Clock,
    private readonly trace: Trace,
  ) {}

  /** The cookies to send to `url`, the most specific first. */
  for(url: string): [name: string, value: string][] {
    this.#tidy(undefined);
    return this.#jar.getCookiesSync(url, { expire: false, sort: true }).map(({ key, value }) => [key, value]);
  }

  /**
   * Takes the Set-Cookie headers of a response from `url`.
   * @param date Its Date header. Many devices have no idea of the time, so Expires is counted from this.
   */
  keep(url: string, lines: string[], cause: number, date = ''): void {
    if (lines.length === 0) return;
    const sentAt = parseDate(date)?.getTime() ?? this.clock.now();
    for (const line of lines.slice(-COUNT_LIMIT)) {
      const cookie = Cookie.parse(line, { loose: true });
      if (!cookie || this.#accept(cookie, url, sentAt)) continue;
      const message = `The cookie "${cookie.key}" was refused, as a browser would refuse it. Check its Domain, Secure and size.`;
      this.trace.log('warn', message, cause);
    }
    this.#tidy(cause);
  }

  clear(cause: number | undefined): void {
    this.#jar.removeAllCookiesSync();
    this.#tidy(cause);
  }

  #accept(cookie: Cookie, url: string, sentAt: number): boolean {
    if (cookie.key.length + cookie.value.length > SIZE_LIMIT) return false;
    const now = this.clock.now();
    const expiry = cookie.maxAge === null ? expiryOf(cookie) : sentAt + Number(cookie.maxAge) * 1000;
    if (expiry !== undefined) {
      cookie.expires = new Date(now + Math.min(Math.max(expiry - sentAt, 0), LONGEST_AGE * 1000));
      cookie.maxAge = null;
    }
    return this.#jar.setCookieSync(cookie, url, { ignoreError: true, now: new Date(now) }) !== undefined;
  }

  /** Drops the cookies that have expired and the oldest of too many, and traces any change. */
  #tidy(cause: number | undefined): void {
    let all: Cookie[] = [];
    // This store calls back at once.
    this.#store.getAllCookies((_error, cookies = []) => {
      all = cookies;
    });
    const now = this.clock.now();
    const kept = all.filter((cookie) => (expiryOf(cookie) ?? Infinity) > now).slice(-COUNT_LIMIT);
    for (const { domain, path, key } of all.filter((cookie) => !kept.includes(cookie))) {
      this.#store.removeCookie(domain ?? '', path ?? '', key, () => {});
    }

    const view = kept.map(viewOf);
    if (isDeepStrictEqual(view, this.view)) return;
    this.view = view;
    this.trace.record({ type: 'cookies', cookies: view }, cause);
  }
}

function viewOf(cookie: Cookie): CookieView {
  const { key, value, domain, path, secure, httpOnly } = cookie;
  return {
    name: key,
    size: value.length,
    domain: domain ?? '',
    path: path ?? '/',
    expires: expiryOf(cookie),
    secure,
    httpOnly,
  };
}

function expiryOf({ expires }: Cookie): number | undefined {
  return expires instanceof Date ? expires.getTime() : undefined;
}
