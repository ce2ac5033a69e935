import { type ExecResult, execResultSchema, sendRequestSchema } from '@driverbench/protocol';
import { failure, unwrap } from '../failure.ts';
import type { Supervisor } from '../supervisor/supervisor.ts';
import { jsonIn } from './request-body.ts';
import { type Route, route } from './route.ts';

const SEND_USAGE =
  'Send { "data": "<bytes as lower-case hex>" }, with "wait": true to wait for the reply. An example of data is "3f0d".';

/** What the inspector can do to a module besides reading its trace. */
export function inspectorRoutes(runtime: Supervisor): Route[] {
  return [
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
