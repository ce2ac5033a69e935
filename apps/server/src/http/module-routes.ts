import {
  type ExecResult,
  execArgumentsSchema,
  execResultSchema,
  faultsSchema,
  type Json,
  moduleDetailSchema,
  systemSummarySchema,
} from '@driverbench/protocol';
import { z } from 'zod';
import { outline } from '../access/argument-outline.ts';
import { detailFor } from '../access/role-views.ts';
import { failure, unwrap } from '../failure.ts';
import type { Supervisor } from '../supervisor/supervisor.ts';
import { validated } from '../validation.ts';
import { jsonIn } from './request-body.ts';
import { type Route, route } from './route.ts';

const CONTROLS = {
  start: 'Start a module',
  stop: 'Stop a module',
  restart: 'Start a module again from nothing',
};

/** Modules and systems as they run. */
export function moduleRoutes(runtime: Supervisor): Route[] {
  return [
    route(
      'GET',
      '/modules',
      { summary: 'List the modules', gives: moduleDetailSchema.array(), role: 'viewer' },
      async ({ session }) => (await runtime.list()).map((module) => detailFor(session.role, module)),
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
      async ({ params, body, session, note }): Promise<ExecResult> => {
        const args = parseArguments(body);
        note({ args: args.map(outline) });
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
  ];
}

function parseArguments(body: Buffer): Json[] {
  const { data } = execArgumentsSchema.default([]).safeParse(jsonIn(body, 'invalid-arguments'));
  if (data) return data;
  throw failure('caller', 'invalid-arguments', 'Send the arguments as a JSON array, such as [true].');
}
