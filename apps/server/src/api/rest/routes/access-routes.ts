import {
  auditEntrySchema,
  auditQuerySchema,
  newTokenSchema,
  sessionSchema,
  tokenRequestSchema,
  tokenSummarySchema,
} from '@driverbench/protocol';
import { z } from 'zod';
import type { AuditLog } from '../../../access/audit-log.ts';
import type { Authenticator } from '../../../access/authenticator.ts';
import { validated } from '../../../core/validation.ts';
import { objectIn } from '../router/request-body.ts';
import { type Route, route } from '../router/router.ts';

export function accessRoutes(authenticator: Authenticator, audit: AuditLog): Route[] {
  return [
    route(
      'GET',
      '/session',
      { summary: 'Say whose token this is', gives: sessionSchema, role: 'viewer' },
      ({ session }) => session,
    ),
    route(
      'GET',
      '/tokens',
      { summary: 'List the named tokens', gives: tokenSummarySchema.array(), role: 'developer' },
      async () => (await authenticator.named.list()).tokens,
    ),
    route(
      'POST',
      '/tokens',
      {
        summary: 'Make a named token',
        takes: tokenRequestSchema,
        gives: newTokenSchema,
        statuses: [201],
        role: 'developer',
        audit: () => ['create-token', {}],
      },
      async ({ body, response, addToAudit }) => {
        const wanted = validated(tokenRequestSchema, objectIn(body));
        addToAudit({ token: wanted.name, role: wanted.role });
        const token = await authenticator.named.create(wanted);
        response.status(201);
        return token;
      },
    ),
    route(
      'DELETE',
      '/tokens/:name',
      {
        summary: 'Revoke a token and end its connections',
        gives: z.void(),
        role: 'developer',
        audit: ({ name }) => ['revoke-token', { token: name }],
      },
      ({ params }) => authenticator.revoke(params.name),
    ),
    route(
      'GET',
      '/audit',
      {
        summary: 'Read the audit log, newest first',
        query: auditQuerySchema,
        gives: auditEntrySchema.array(),
        role: 'developer',
      },
      ({ request }) => audit.read(validated(auditQuerySchema, request.query)),
    ),
  ];
}
