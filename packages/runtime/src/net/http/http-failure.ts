import type { Failure } from '@driverbench/protocol';
import { FetchError } from 'node-fetch';
import { type HttpFailure, RESPONSE_LIMIT, type Route, type WireRequest } from '../../core/http.ts';
import { hostAndPort } from '../../core/network.ts';
import { codeOf, explainError } from '../socket/link-failure.ts';

/** A link's failure in the same words as a device's, but for the remedies that name what a service lacks. */
export function explainDialling(error: unknown, route: Route): Failure {
  const failure = explainError(error, route, 'connecting');
  const { proxy } = route;
  const message = failure.message
    .replace('set "protocol": "tcp"', 'start "uri" with http://')
    .replace('spelling of "host"', proxy ? "spelling of the proxy's host" : 'spelling of "uri"');
  const isProxys = proxy && !/^(proxy|certificate|tls|not-tls|invalid-ca)/.test(failure.code);
  return { ...failure, message: isProxys ? `The proxy cannot be reached. ${message}` : message };
}

/** @param closure Why the connection ended, if it has. */
export function explainExchange(
  error: unknown,
  request: WireRequest,
  closure: Failure | undefined,
): HttpFailure {
  const server = hostAndPort(request.route);
  const code = codeOf(error);
  const unusable = (name: string, problem: string): HttpFailure => ({
    kind: 'unusable',
    error: { code: name, owner: 'device', message: `${server} ${problem}.` },
  });

  if (error instanceof FetchError && error.type === 'max-size') {
    const limit = `${RESPONSE_LIMIT / 2 ** 20} MiB`;
    return unusable(
      'response-too-large',
      `sent a body of over ${limit}. Ask for less, such as with a Range header`,
    );
  }
  if (code === 'UPGRADE') {
    return unusable('invalid-response', 'switched to another protocol, which a service driver cannot speak');
  }
  if (code === 'HPE_HEADER_OVERFLOW') {
    return unusable('response-too-large', 'sent over 16 KiB of headers. Look at them in Traffic');
  }
  if (code === 'HPE_INVALID_CONSTANT') {
    const remedy =
      'Look at its bytes in Traffic, and check the port and whether "uri" should be http or https';
    return unusable('invalid-response', `answered with no HTTP status line. ${remedy}`);
  }
  if (code.startsWith('HPE_') && code !== 'HPE_INVALID_EOF_STATE') {
    return unusable('invalid-response', `sent malformed HTTP (${code}). Look at its bytes in Traffic`);
  }
  if (/^(Z_|ERR__)/.test(code)) {
    return unusable('invalid-response', 'sent a body that is not compressed as its Content-Encoding says');
  }

  if (closure && closure.code !== 'closed-by-device') return { kind: 'cut-off', error: closure };
  const message = closure
    ? `${server} closed the connection before its response was complete. Look at Traffic for what it sent.`
    : `The exchange with ${server} failed (${code || error}). Look at Traffic for how far it got.`;
  return { kind: 'cut-off', error: { code: closure?.code ?? 'link-failed', owner: 'device', message } };
}
