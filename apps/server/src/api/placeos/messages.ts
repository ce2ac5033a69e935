import { execArgumentsSchema, type Failure, type Json } from '@driverbench/protocol';
import { z } from 'zod';
import { failure } from '../../core/failure.ts';
import { nestsDeeperThan } from '../../core/json-object.ts';
import { MAX_ADDRESS_LENGTH, MAX_ARGUMENT_DEPTH } from '../../core/limits.ts';
import { validated } from '../../core/validation.ts';

const COMMANDS = ['bind', 'unbind', 'exec', 'debug', 'ignore'] as const;

/** The protocol's numbers for our codes. Any other failure is 3, "request failed". */
const ERROR_CODES: Record<string, number> = {
  'invalid-json': 0,
  'invalid-request': 1,
  forbidden: 2,
  'method-restricted': 2,
  'unknown-command': 4,
  'system-not-found': 5,
  'module-not-found': 6,
  'internal-error': 7,
};
const REQUEST_FAILED = 3;

const nameSchema = z.string().max(MAX_ADDRESS_LENGTH);
const idSchema = z.union([z.number(), nameSchema]);
export type RequestId = z.infer<typeof idSchema>;

const withIdSchema = z.object({ id: idSchema });
const withCommandSchema = z.object({ cmd: nameSchema });
const requestSchema = z.object({
  id: idSchema,
  cmd: z.enum(COMMANDS),
  sys: nameSchema,
  mod: nameSchema,
  index: z.coerce.number().int().min(1).default(1),
  /** A state key or a method. `debug` and `ignore` have no use for it. */
  name: nameSchema.default(''),
  args: execArgumentsSchema.nullish(),
});
export type Request = z.infer<typeof requestSchema>;

export function parseMessage(text: string): Json {
  try {
    return JSON.parse(text);
  } catch {
    throw failure('caller', 'invalid-json', 'The message is not JSON.');
  }
}

/** So that even a bad request's error finds its way back. */
export function idIn(message: Json): RequestId | undefined {
  return withIdSchema.safeParse(message).data?.id;
}

export function requestIn(message: Json): Request {
  if (nestsDeeperThan(MAX_ARGUMENT_DEPTH + 1, message))
    throw failure(
      'caller',
      'invalid-request',
      `The arguments nest deeper than the limit of ${MAX_ARGUMENT_DEPTH}.`,
    );
  const { cmd } = validated(withCommandSchema, message);
  if (COMMANDS.some((known) => known === cmd)) return validated(requestSchema, message);
  throw failure('caller', 'unknown-command', `There is no command "${cmd}". Use ${COMMANDS.join(', ')}.`);
}

export function metaOf({ sys, mod, index, name }: Request) {
  return { sys, mod, index, name };
}

export function successMessage(request: Request, more?: { value?: Json; mod_id?: string }) {
  return { id: request.id, type: 'success', meta: metaOf(request), ...more };
}

export function errorMessage(id: RequestId | undefined, { code, message }: Failure) {
  const number = ERROR_CODES[code] ?? REQUEST_FAILED;
  return { id: id ?? null, type: 'error', code: number, error_code: number, msg: message };
}
