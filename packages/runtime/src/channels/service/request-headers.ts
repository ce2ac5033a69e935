import type { HttpHeaders } from '@driverbench/protocol';
import { TOKEN, valuesOf } from '../../core/http.ts';
import { OptionError } from '../../core/options/option-check.ts';
import type { Credentials, RequestOptions } from '../../core/options/request-options.ts';

const AUTHORIZATION = /^(proxy-)?authorization$/i;

export function basic(user: string, password: string): string {
  return `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
}

/** Adds a header, unless the driver gave one of that name. */
export function withDefault(headers: HttpHeaders, name: string, value: string | undefined): HttpHeaders {
  return value === undefined || valuesOf(headers, name).length > 0 ? headers : [...headers, [name, value]];
}

/** Sets a header, in the driver's spelling if it gave one. */
export function withHeader(headers: HttpHeaders, name: string, value: string | undefined): HttpHeaders {
  if (value === undefined) return headers;
  const isIt = ([each]: [string, string]) => each.toLowerCase() === name.toLowerCase();
  return [...headers.filter((header) => !isIt(header)), [headers.find(isIt)?.[0] ?? name, value]];
}

/** The `[user, password]` of each header whose name matches. */
export function loginsIn(given: RequestOptions['headers'], names = AUTHORIZATION): Credentials[] {
  return Object.entries(given).flatMap(([name, value]) =>
    names.test(name) && Array.isArray(value) ? { user: value[0] ?? '', password: value[1] ?? '' } : [],
  );
}

/** A driver's `headers` option as lines. Throws for any that could change where a request ends. */
export function headerLines(given: RequestOptions['headers']): HttpHeaders {
  return Object.entries(given).flatMap(([name, value]) => {
    const refuse = (problem: string) =>
      new OptionError('options', `options.headers: ${JSON.stringify(name)} ${problem}.`);
    if (!TOKEN.test(name)) throw refuse("is not a header's name. Remove any space, colon, CR or LF");
    if (/^transfer-encoding$/i.test(name))
      throw refuse('cannot be set: a body is always sent with its length');

    return textsOf(name, value, refuse).map((text): [string, string] => {
      if (/[\r\n]/.test(text)) throw refuse('has CR or LF in its value. Remove it');
      if (/[^\t -~\x80-\xff]/.test(text))
        throw refuse('has a character that a header cannot carry. Encode it');
      return [name, text];
    });
  });
}

function textsOf(
  name: string,
  value: RequestOptions['headers'][string],
  refuse: (problem: string) => Error,
): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) {
    if (!AUTHORIZATION.test(name)) return value;
    const [user, password] = value;
    if (user === undefined || password === undefined || value.length > 2)
      throw refuse('takes [user, password]');
    if (user.includes(':')) throw refuse('has a colon in its user name, which Basic cannot carry');
    return [basic(user, password)];
  }

  if (name.toLowerCase() !== 'cookie') throw refuse('is an object, which only a cookie may be');
  const cookies = Object.entries(value);
  if (cookies.some(([key, text]) => !TOKEN.test(key) || text.includes(';')))
    throw refuse('has a cookie with a bad name, or a semicolon in its value. Encode it');
  return cookies.length > 0 ? [cookies.map((cookie) => cookie.join('=')).join('; ')] : [];
}
