import { type ExecResult, execArgumentsSchema, type Json } from '@driverbench/protocol';
import { Router } from 'express';
import { failure, messageOf, unwrap } from '../failure.ts';
import { MAX_ARGUMENT_BYTES, MAX_ARGUMENT_DEPTH } from '../limits.ts';
import type { Supervisor } from '../supervisor/supervisor.ts';
import { anyBody, bodyOf } from './request-body.ts';

export function moduleRoutes(runtime: Supervisor): Router {
  const router = Router();

  router.get('/', async (_, response) => {
    response.json(await runtime.list());
  });

  router.get('/:id', async ({ params }, response) => {
    response.json(unwrap(await runtime.inspect(params.id)));
  });

  router.get('/:id/state', async ({ params }, response) => {
    response.json(unwrap(await runtime.inspect(params.id)).state);
  });

  router.post('/:id/exec/:method', anyBody(MAX_ARGUMENT_BYTES), async (request, response) => {
    const { id, method } = request.params;
    const value = unwrap(await runtime.exec(id, method, parseArguments(bodyOf(request))));
    response.json({ value: value ?? null } satisfies ExecResult);
  });

  for (const action of ['start', 'stop', 'restart'] as const) {
    router.post(`/:id/${action}`, async ({ params }, response) => {
      response.json(unwrap(await runtime.control(params.id, action)));
    });
  }

  return router;
}

function parseArguments(body: Buffer): Json[] {
  const text = body.toString().trim();
  const { data } = execArgumentsSchema.safeParse(text === '' ? [] : parseJson(text));
  if (!data)
    throw failure('caller', 'invalid-arguments', 'Send the arguments as a JSON array, such as [true].');
  if (nestsBeyond(MAX_ARGUMENT_DEPTH, data)) {
    throw failure(
      'caller',
      'invalid-arguments',
      `The arguments nest deeper than the limit of ${MAX_ARGUMENT_DEPTH}.`,
    );
  }
  return data;
}

function nestsBeyond(depth: number, value: Json): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((item) => nestsBeyond(depth - 1, item));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw failure('caller', 'invalid-json', `The body is not JSON: ${messageOf(error)}.`);
  }
}
