import {
  type ExecResult,
  execArgumentsSchema,
  execResultSchema,
  faultsSchema,
  type Json,
  moduleDetailSchema,
  sendRequestSchema,
  systemSummarySchema,
} from '@driverbench/protocol';
import { z } from 'zod';
import { redactArgument } from '../../../access/audit-log.ts';
import { detailFor } from '../../../access/role-views.ts';
import { failure, unwrap } from '../../../core/failure.ts';
import { validated } from '../../../core/validation.ts';
import type { Supervisor } from '../../../supervisor/supervisor.ts';
import { jsonIn } from '../router/request-body.ts';
import { checkListSize } from '../router/response-body.ts';
import { type Route, route } from '../router/router.ts';

const CONTROLS = {
  start: 'Start a module, and no longer keep it stopped',
  stop: 'Stop a module until the server restarts',
  restart: 'Start a module again from nothing',
};

const SEND_USAGE =
  'Send { "data": "<bytes as lower-case hex>" }, with "wait": true to wait for the reply. An example of data is "3f0d".';

/** Modules and systems as they run. */
export function moduleRoutes(runtime: Supervisor): Route[] {
  return [
    route(
      'GET',
      '/modules',
      { summary: 'List the modules', gives: moduleDetailSchema.array(), role: 'viewer' },
      async ({ session }) => {
        // Before the states are copied from the runtime's thread.
        checkListSize((await runtime.measure()).reduce((sum, { stateSize }) => sum + stateSize, 0));
        return (await runtime.list()).map((module) => detailFor(session.role, module));
      },
    ),
    route(
      'GET',
      '/modules/:id',
      { summary: 'Inspect a module', gives: moduleDetailSchema, role: 'viewer' },
      async ({ params, session }) => detailFor(session.role, unwrap(await runtime.inspect(params.id))),
    ),
    route(
      'GET',
      '/modules/:id/state',
      { summary: "Read a module's state", gives: moduleDetailSchema.shape.state, role: 'viewer' },
      async ({ params }) => unwrap(await runtime.inspect(params.id)).state,
    ),

    route(
      'POST',
      '/modules/:id/exec/:method',
      {
        summary: 'Invoke a method',
        takes: execArgumentsSchema.optional(),
        gives: execResultSchema,
        role: 'integrator',
        audit: ({ id, method }) => ['invoke', { module: id, method }],
      },
      async ({ params, body, session, addToAudit }): Promise<ExecResult> => {
        const args = parseArguments(body);
        addToAudit({ args: args.map(redactArgument) });
        const caller = { name: session.name, developer: session.role === 'developer' };
        return { value: unwrap(await runtime.exec(params.id, params.method, args, caller)) ?? null };
      },
    ),
    route(
      'POST',
      '/modules/:id/signal/:key',
      {
        summary: "Notify a key's subscribers",
        gives: z.void(),
        role: 'developer',
        audit: ({ id, key }) => ['signal', { module: id, keys: [key] }],
      },
      async ({ params }) => void unwrap(await runtime.signal(params.id, params.key)),
    ),
    ...(['start', 'stop', 'restart'] as const).map((action) =>
      route(
        'POST',
        `/modules/:id/${action}`,
        {
          summary: CONTROLS[action],
          gives: moduleDetailSchema,
          role: 'developer',
          audit: ({ id }) => [action, { module: id }],
        },
        async ({ params }) => unwrap(await runtime.control(params.id, action)),
      ),
    ),
    route(
      'PUT',
      '/modules/:id/faults',
      {
        summary: "Set how a module's simulator misbehaves",
        takes: faultsSchema,
        gives: faultsSchema,
        role: 'developer',
        audit: ({ id }) => ['set-faults', { module: id }],
      },
      async ({ params, body }) =>
        unwrap(await runtime.setFaults(params.id, validated(faultsSchema, jsonIn(body)))),
    ),

    route(
      'GET',
      '/systems',
      { summary: 'List the systems', gives: systemSummarySchema.array(), role: 'viewer' },
      () => runtime.systems,
    ),
    route(
      'GET',
      '/systems/:id',
      { summary: 'Read a system', gives: systemSummarySchema, role: 'viewer' },
      ({ params }) => {
        const system = runtime.systems.find(({ id }) => id === params.id);
        if (system) return system;
        throw failure('caller', 'system-not-found', `There is no system "${params.id}".`);
      },
    ),

    route(
      'POST',
      '/modules/:id/send',
      {
        summary: "Send bytes through a module's queue",
        takes: sendRequestSchema,
        gives: execResultSchema,
        role: 'developer',
        // The bytes may be a password, so the audit log does not get them.
        audit: ({ id }) => ['send', { module: id }],
      },
      async ({ params, body, session }): Promise<ExecResult> => {
        const { data: request } = sendRequestSchema.safeParse(jsonIn(body));
        if (!request) throw failure('caller', 'invalid-request', SEND_USAGE);
        return { value: unwrap(await runtime.send(params.id, request, session.name)) ?? null };
      },
    ),
  ];
}

function parseArguments(body: Buffer): Json[] {
  const { data } = execArgumentsSchema.default([]).safeParse(jsonIn(body, 'invalid-arguments'));
  if (data) return data;
  throw failure('caller', 'invalid-arguments', 'Send the arguments as a JSON array, such as [true].');
}
