import type { HttpHeaders, Json } from '@driverbench/protocol';
import type { EffectOf, RequestBody } from '@driverbench/sdk/boundary';
import { bytesOf, encode } from '../../core/encoding.ts';
import { TOKEN, valuesOf } from '../../core/http.ts';
import { checkOptions, OptionError } from '../../core/options/option-check.ts';
import { type RequestOptions, requestOptionsSchema } from '../../core/options/request-options.ts';
import type { ChannelHost } from '../channel.ts';
import type { Command, QueueOptions } from '../queue/command.ts';
import { charsetIn } from './body-text.ts';
import { headerLines, loginsIn, withDefault } from './request-headers.ts';
import { loginIn, shown } from './service-address.ts';

/** RFC 9110, section 9.2.2. */
const IDEMPOTENT = ['GET', 'HEAD', 'PUT', 'DELETE', 'OPTIONS', 'TRACE'];
/** Of the path and query, in characters. */
const PATH_LIMIT = 16 * 1024;

/** A request as its driver made it. Its address is worked out for each try, as the module may have moved. */
export interface QueuedRequest extends Command<RequestOptions & QueueOptions> {
  readonly requestLine: string;
  readonly verb: string;
  /** With the query. It may be an absolute URL. */
  readonly path: string;
  readonly headers: HttpHeaders;
  readonly body: Buffer | undefined;
  readonly idempotent: boolean;
}

/** Throws a `FailureError` that names what is wrong with a request. */
export function queuedRequestOf(effect: EffectOf<'request'>, cause: number | undefined): QueuedRequest {
  const options = checkOptions('options', requestOptionsSchema, effect.options);
  const verb = effect.verb.toUpperCase();
  const path = withQuery(effect.path, options.query);
  checkRequestLine(effect.verb, path);
  checkAuthentication(options);

  const given = headerLines(options.headers);
  const encoding = charsetIn(valuesOf(given, 'Content-Type')[0]) ?? options.encoding ?? 'utf-8';
  const { bytes, type } = effect.body ? contentOf(effect.body, encoding) : {};
  const requestLine = `${verb} ${shown(path)}`;
  return {
    id: effect.id,
    data: Buffer.from(requestLine),
    requestLine,
    verb,
    path,
    headers: withDefault(given, 'Content-Type', type),
    body: bytes,
    idempotent: options.idempotent ?? IDEMPOTENT.includes(verb),
    // A request has one response, so there is nothing to wait for after one that is ignored.
    options: { ...options, wait: true, maxWaits: 0 },
    priority: options.priority + (effect.whileReceiving ? options.priorityBonus : 0),
    tries: 0,
    cause,
  };
}

function withQuery(path: string, query: RequestOptions['query']): string {
  const text = typeof query === 'object' ? encodeFields(query, 'query') : query?.replace(/^\?/, '');
  return text ? `${path}${path.includes('?') ? '&' : '?'}${text}` : path;
}

function checkRequestLine(verb: string, path: string): void {
  if (!TOKEN.test(verb))
    throw invalid(`${JSON.stringify(verb)} is not an HTTP verb. Remove any space, CR or LF.`);
  if (/^connect$/i.test(verb)) throw invalid('A driver cannot send CONNECT. Use the `proxy` option.');
  if (/[\r\n]/.test(path))
    throw invalid('The path or query has CR or LF in it. Remove it, or write it as %0D or %0A.');
  if (path.length > PATH_LIMIT)
    throw invalid('The path and query are over 16 KiB long. Send the data as a body.');
}

function checkAuthentication({ digest, ntlm, keepalive }: RequestOptions): void {
  if (digest && ntlm) throw invalid('A request takes `digest` or `ntlm`, not both. Remove one.');
  if (/[\0-\x1f\x7f]/.test(digest?.user ?? ''))
    throw invalid('options.digest.user: remove its control characters.');
  if ((digest || ntlm) && !keepalive) {
    const scheme = digest ? 'digest' : 'ntlm';
    throw invalid(
      `\`${scheme}\` answers a challenge, so it needs its connection kept open. Remove \`keepalive: false\`.`,
    );
  }
}

function contentOf(body: RequestBody, encoding: string): { bytes?: Buffer; type?: string } {
  if ('bytes' in body) return { bytes: bytesOf(body.bytes) };
  if ('text' in body) return { bytes: encode(body.text, encoding) };
  if ('json' in body) return { bytes: Buffer.from(body.json), type: 'application/json' };
  return { bytes: Buffer.from(encodeFields(body.form, 'form')), type: 'application/x-www-form-urlencoded' };
}

function invalid(message: string): OptionError {
  return new OptionError('options', message);
}

/** ACAEngine leaves an array's indices out of a query, `a[]=1`, and puts them in a form, `a[0]=1`. */
function encodeFields(fields: Record<string, Json>, style: 'query' | 'form'): string {
  const pairsOf = (name: string, value: Json): string[] => {
    if (Array.isArray(value))
      return value.flatMap((item, index) => pairsOf(`${name}[${style === 'form' ? index : ''}]`, item));
    if (typeof value === 'object' && value !== null)
      return Object.entries(value).flatMap(([key, item]) => pairsOf(`${name}[${escaped(key)}]`, item));
    return [`${name}=${escaped(String(value ?? ''))}`];
  };
  return Object.entries(fields)
    .flatMap(([name, value]) => pairsOf(escaped(name), value))
    .join('&');
}

/** The trip through UTF-8 mends a lone surrogate, on which `encodeURIComponent` throws. */
function escaped(text: string): string {
  return encodeURIComponent(Buffer.from(text).toString());
}

/** Each secret slows all tracing, and a driver may use one-time passwords. Headers are masked whatever they hold. */
const PASSWORD_LIMIT = 64;

/** Makes a secret of each password that a driver gives, whether or not it came from a `$` setting. */
export class PasswordCollector {
  readonly #known = new Set<string>();

  constructor(private readonly host: Pick<ChannelHost, 'addSecrets'>) {}

  noteRequest({ path, options: { digest, ntlm, proxy, headers } }: QueuedRequest): void {
    this.note(digest, ntlm, proxy, loginIn(path), ...loginsIn(headers));
  }

  note(...logins: ({ password?: string | null | undefined } | null | undefined)[]): void {
    for (const password of logins.map((login) => login?.password)) {
      if (!password || this.#known.has(password) || this.#known.size >= PASSWORD_LIMIT) continue;
      this.#known.add(password);
      this.host.addSecrets([password]);
    }
  }
}
