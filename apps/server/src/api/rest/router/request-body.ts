import { decodeText, EncodingError } from '@driverbench/compiler/source-text';
import type { Json } from '@driverbench/protocol';
import { type Request, type Response, raw } from 'express';
import type { TokenQuotas } from '../../../access/token-quotas.ts';
import { failure, messageOf } from '../../../core/failure.ts';
import { isObject, type JsonObject, nestsDeeperThan } from '../../../core/json-object.ts';
import { MAX_ARGUMENT_DEPTH } from '../../../core/limits.ts';

interface Upload {
  request: Request;
  response: Response;
  /** In bytes. */
  limit: number;
  quotas: TokenQuotas;
}

/** A body counts against its token's quota from before it is read until `use` is done, even if its caller has left. */
export async function withBody(
  { request, response, limit, quotas }: Upload,
  use: (body: Buffer) => Promise<void>,
): Promise<void> {
  const { headers } = request;
  const isSizeKnown = !headers['transfer-encoding'] && !headers['content-encoding'];
  const reserved = isSizeKnown ? Math.min(Number(headers['content-length'] ?? 0), limit) : limit;
  const cancelReservation = quotas.bodies.take(reserved);
  const body = await readBody(request, response, limit).finally(cancelReservation);
  const release = quotas.bodies.take(body.length);
  await use(body).finally(release);
}

/** Reads a body whatever its Content-Type, since `curl --data` calls everything a form. */
function readBody(request: Request, response: Response, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    raw({ type: () => true, limit })(request, response, (error) =>
      error ? reject(error) : resolve(request.body ?? Buffer.alloc(0)),
    ),
  );
}

/** `undefined` for an empty body. */
export function jsonIn(body: Buffer, tooDeepCode = 'invalid-request'): Json | undefined {
  const value = parse(body);
  if (value === undefined || !nestsDeeperThan(MAX_ARGUMENT_DEPTH, value)) return value;
  throw failure('caller', tooDeepCode, `The body nests deeper than the limit of ${MAX_ARGUMENT_DEPTH}.`);
}

export function objectIn(body: Buffer): JsonObject {
  const value = jsonIn(body);
  if (isObject(value)) return value;
  throw failure('caller', 'invalid-request', 'Send a JSON object.');
}

function parse(body: Buffer): Json | undefined {
  try {
    const text = decodeText(body).trim();
    return text === '' ? undefined : JSON.parse(text);
  } catch (error) {
    if (error instanceof EncodingError) throw failure('caller', 'invalid-json', 'The body is not UTF-8.');
    // The parser's own message quotes the body, which may hold a secret.
    const place = / at position \d+/.exec(messageOf(error))?.[0] ?? '';
    throw failure('caller', 'invalid-json', `The body is not JSON${place}. Check its quotes and commas.`);
  }
}
