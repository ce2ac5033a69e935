import { auditQuerySchema, tokenRequestSchema } from '@driverbench/protocol';
import type { AuditLog } from '../access/audit-log.ts';
import type { Gate } from '../access/gate.ts';
import { validated } from '../validation.ts';
import { objectIn } from './request-body.ts';
import { type Route, route } from './route.ts';

export function accessRoutes(gate: Gate, audit: AuditLog): Route[] {
  return [
    route('GET', '/session', { role: 'viewer' }, ({ session }) => session),
    route('GET', '/tokens', { role: 'developer' }, async () => (await gate.named.list()).tokens),
    route(
      'POST',
      '/tokens',
      { role: 'developer', audit: () => ['create-token', {}] },
      async ({ body, response, note }) => {
        const wanted = validated(tokenRequestSchema, objectIn(body));
        note({ token: wanted.name, role: wanted.role });
        const token = await gate.named.create(wanted);
        response.status(201);
        return token;
      },
    ),
    route(
      'DELETE',
      '/tokens/:name',
      { role: 'developer', audit: ({ name }) => ['revoke-token', { token: name }] },
      ({ params }) => gate.revoke(params.name),
    ),
    route('GET', '/audit', { role: 'developer' }, ({ request }) =>
      audit.read(validated(auditQuerySchema, request.query)),
    ),
  ];
}
