import type { Failure, HttpHeaders, Outcome, TlsOptions } from '@driverbench/protocol';

/** The most that a response's body may be, in bytes, before and after decompression. */
export const RESPONSE_LIMIT = 4 * 1024 * 1024;
/** The most that a response's head may be, in bytes. It is curl's limit, and above Chromium's. */
export const HEAD_LIMIT = 300 * 1024;

/** RFC 9110's token: what a verb or a header's name is made of. */
export const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

export function valuesOf(headers: HttpHeaders, name: string): string[] {
  return headers.filter(([each]) => each.toLowerCase() === name.toLowerCase()).map(([, value]) => value);
}

/** How a server is reached. Requests share a connection only if their routes are equal. */
export interface Route {
  host: string;
  port: number;
  /** Present for https. `ca` holds the certificates themselves, not a path. */
  tls?: TlsOptions | undefined;
  /** With `tunnel` it is asked to CONNECT. Otherwise each request is sent to it, and has to be written for it. */
  proxy?: { host: string; port: number; tunnel: boolean; authorization?: string | undefined } | undefined;
}

/** A file that `Http.findFile` has allowed. */
export interface FileBody {
  /** Such as `files/logo.png`. */
  path: string;
  location: string;
  size: number;
}

/** Goes out exactly as it is: no header is added, and the target is not normalised. */
export interface WireRequest {
  route: Route;
  /** Requests of one lane and route follow each other on one connection. They must not overlap. */
  lane: string;
  verb: string;
  target: string;
  headers: HttpHeaders;
  body?: Uint8Array | FileBody | undefined;
  keepAlive: boolean;
}

export interface WireHead {
  status: number;
  statusText: string;
  httpVersion: string;
  keepAlive: boolean;
  headers: HttpHeaders;
}

export interface WireResponse extends WireHead {
  /** Decompressed. */
  bytes: Buffer;
}

/** Sees one exchange's bytes as they cross, on the plain side of TLS. A proxy's CONNECT comes before `connected`. */
export interface WireListener {
  connected(reused: boolean): void;
  wrote(bytes: Uint8Array): void;
  /** Also gets stray bytes that follow the response. */
  read(bytes: Uint8Array): void;
  /** The response's head has come. `soFar` gives it with as much of the body as has followed. */
  responding(soFar: () => WireResponse): void;
}

export interface HttpFailure {
  error: Failure;
  /**
   * - `unreachable`: no connection could be made, so nothing was sent.
   * - `stale`: a kept-alive connection ended with no byte of a response.
   * - `cut-off`: the connection ended before the response did.
   * - `unusable`: what came cannot be used, and would come again.
   */
  kind: 'unreachable' | 'stale' | 'cut-off' | 'unusable';
}

export type WireOutcome = { ok: true; value: WireResponse } | ({ ok: false } & HttpFailure);

/** One module's connections. Its promises never reject, and mean nothing once their signal has aborted. */
export interface HttpClient {
  /** One request and its response, with no redirect, retry or cookie. */
  send(request: WireRequest, tap: WireListener, signal: AbortSignal): Promise<WireOutcome>;
  /** Finds out whether a route can be connected to, and sends no request. */
  probe(route: Route, signal: AbortSignal): Promise<Outcome<null>>;
  /** Requests under way get a moment to arrive, as a log-out from `onUnload` has to. */
  close(): void;
}

/** All the input and output of service drivers. Specs and replay put a fake in its place. */
export interface Http {
  /** @param onHangUp Called when a server ends a connection that was idle. */
  open(onHangUp: () => void): HttpClient;
  /** Rejects with a `FailureError` unless `name` is a file within the workspace's `files/`. */
  findFile(workspaceFolder: string | undefined, name: string): Promise<FileBody>;
}
