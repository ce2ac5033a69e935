import type { HttpBody, HttpHeaders, TraceEventOf } from '@driverbench/protocol';
import { binaryOf } from '@driverbench/runtime/internal';

export interface HttpReply {
  status: number;
  headers: HttpHeaders;
  /** One character a byte. Text is UTF-8. */
  body: string;
}

/** These describe one transfer, not the answer. */
const INCIDENTAL = /^(date|server|connection|keep-alive|content-length|content-encoding|transfer-encoding)$/i;
const ORIGIN = /^\w+:\/\/[^/?]*/;

function bodyBytes(body: HttpBody | undefined): Buffer {
  return body?.text === undefined ? Buffer.from(body?.hex ?? '', 'hex') : Buffer.from(body.text);
}

/** A request as one string, so that it is compared as a device's bytes are. */
export function joinRequest({ verb, target, body }: { verb: string; target: string; body: string }): string {
  return `${verb} ${target}${body && `\n${body}`}`;
}

export function splitRequest(line: string): { verb: string; target: string; body: string } {
  const [, verb = '', target = '', body = ''] = /^(\S*) ([^\n]*)\n?(.*)$/s.exec(line) ?? [];
  return { verb, target, body };
}

export function targetOf(url: string): string {
  return url.replace(ORIGIN, '') || '/';
}

export function requestLine({ verb, url, body }: TraceEventOf<'request'>): string {
  return joinRequest({ verb, target: targetOf(url), body: binaryOf(bodyBytes(body)) });
}

/** A body is recorded as text, whatever its charset was. */
function withTrueCharset(headers: HttpHeaders, body: HttpBody | undefined): HttpHeaders {
  if (body?.text === undefined) return headers;
  return headers.map(([name, value]) => [
    name,
    /^content-type$/i.test(name) ? value.replace(/charset=(?!"?utf-8)[^;]*/i, 'charset=utf-8') : value,
  ]);
}

export function httpReplyOf({ url }: TraceEventOf<'request'>, response: TraceEventOf<'response'>): HttpReply {
  const origin = ORIGIN.exec(url)?.[0];
  const headers = withTrueCharset(response.headers, response.body)
    .filter(([name]) => !INCIDENTAL.test(name))
    // A redirect has to lead back to whatever stands in for the service.
    .map(([name, value]): [string, string] => [
      name,
      /^location$/i.test(name) && ORIGIN.exec(value)?.[0] === origin ? targetOf(value) : value,
    ]);
  return { status: response.status, headers, body: binaryOf(bodyBytes(response.body)) };
}
