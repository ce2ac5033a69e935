import type { Failure } from '@driverbench/protocol';
import {
  HEAD_LIMIT,
  type HttpFailure,
  RESPONSE_LIMIT,
  type Route,
  type WireRequest,
} from '../../core/http.ts';
import { hostAndPort } from '../../core/network.ts';
import { codeOf, explainError } from '../socket/link-failure.ts';
import { ResponseError, type ResponseProblem } from './response-parser.ts';

const UNUSABLE: Record<Exclude<ResponseProblem, 'cut-off'>, [code: string, problem: string]> = {
  'no-status-line': [
    'invalid-response',
    'answered with no HTTP status line. Look at its bytes in Traffic, and check the port and whether "uri" should be http or https',
  ],
  upgrade: ['invalid-response', 'switched to another protocol, which a service driver cannot speak'],
  'bad-chunk': [
    'invalid-response',
    'sent a body that is not chunked as its Transfer-Encoding says. Look at its bytes in Traffic',
  ],
  'bad-encoding': ['invalid-response', 'sent a body that is not compressed as its Content-Encoding says'],
  'head-too-large': [
    'response-too-large',
    `sent over ${HEAD_LIMIT / 2 ** 10} KiB of headers. Look at them in Traffic`,
  ],
  'body-too-large': [
    'response-too-large',
    `sent a body of over ${RESPONSE_LIMIT / 2 ** 20} MiB. Ask for less, such as with a Range header`,
  ],
};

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
  if (error instanceof ResponseError && error.problem !== 'cut-off') {
    const [code, problem] = UNUSABLE[error.problem];
    return { kind: 'unusable', error: { code, owner: 'device', message: `${server} ${problem}.` } };
  }

  if (closure && closure.code !== 'closed-by-device') return { kind: 'cut-off', error: closure };
  const message = closure
    ? `${server} closed the connection before its response was complete. Look at Traffic for what it sent.`
    : `The exchange with ${server} failed (${codeOf(error) || error}). Look at Traffic for how far it got.`;
  return { kind: 'cut-off', error: { code: closure?.code ?? 'link-failed', owner: 'device', message } };
}
