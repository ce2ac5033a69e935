import { type ErrorBody, type Failure, FailureError } from '@driverbench/protocol';
import type { ErrorRequestHandler } from 'express';
import type { Logger } from 'pino';
import { z } from 'zod';
import { SIGN_IN_WINDOW_MS } from '../core/limits.ts';

const STATUS_BY_CODE: Record<string, number> = {
  unauthorized: 401,
  forbidden: 403,
  'method-restricted': 403,
  'forbidden-path': 403,
  'route-not-found': 404,
  'file-not-found': 404,
  'module-not-found': 404,
  'method-not-found': 404,
  'system-not-found': 404,
  'setting-not-found': 404,
  'token-not-found': 404,
  'recording-not-found': 404,
  'module-exists': 409,
  'system-exists': 409,
  'token-exists': 409,
  'module-not-running': 409,
  'not-a-file': 409,
  'not-simulated': 409,
  'file-changed': 412,
  'file-exists': 412,
  'too-large': 413,
  'invalid-encoding': 422,
  'sign-in-limit': 429,
  'socket-limit': 429,
  'request-limit': 429,
  'runtime-restarted': 503,
  timeout: 504,
};

const STATUS_BY_OWNER: Record<Failure['owner'], number> = {
  caller: 400,
  configuration: 409,
  driver: 500,
  runtime: 500,
  device: 502,
};

export const INTERNAL_ERROR: Failure = {
  code: 'internal-error',
  owner: 'runtime',
  message: 'The server failed. Its log says why.',
};

/** How Express and its body parser describe a bad request. */
const badRequestSchema = z.object({
  status: z.int().min(400).max(499),
  message: z.string(),
  limit: z.number().optional(),
});

export function errorResponse(log: Logger): ErrorRequestHandler {
  return (thrown, request, response, next) => {
    if (response.headersSent) return next(thrown);
    const known = failureOf(thrown);
    if (!known) log.error({ err: thrown, method: request.method, path: request.path }, 'A request failed');
    const error = known ?? INTERNAL_ERROR;
    if (error.code === 'unauthorized') response.set('WWW-Authenticate', 'Bearer');
    if (error.code === 'sign-in-limit') response.set('Retry-After', `${SIGN_IN_WINDOW_MS / 1000}`);
    response.status(statusOf(error)).json({ error } satisfies ErrorBody);
  };
}

export function statusOf({ code, owner }: Failure): number {
  return STATUS_BY_CODE[code] ?? STATUS_BY_OWNER[owner];
}

export function failureOf(thrown: unknown): Failure | undefined {
  if (thrown instanceof FailureError) return thrown.failure;
  const { data } = badRequestSchema.safeParse(thrown);
  if (!data) return undefined;
  if (data.limit === undefined) return { code: 'bad-request', owner: 'caller', message: data.message };
  return {
    code: 'too-large',
    owner: 'caller',
    message: `The body is over this route's limit of ${data.limit} bytes.`,
  };
}
