import { type AuditTarget, FailureError, type Session } from '@driverbench/protocol';
import { type Request, type RequestHandler, type Response, Router } from 'express';
import type { AuditLog } from '../access/audit-log.ts';
import { type Gate, requireRole } from '../access/gate.ts';
import { failureFor } from '../access/role-views.ts';
import { MAX_ARGUMENT_BYTES } from '../limits.ts';
import { failureOf } from './error-response.ts';
import { readBody } from './request-body.ts';
import type { Route } from './route.ts';

/** Serves `routes`, each behind its role, and audits those that ask for it whatever becomes of them. */
export function apiRouter(routes: Route[], gate: Gate, audit: AuditLog): Router {
  const router = Router().use(signIn(gate));
  for (const route of routes) {
    const verb = route.verb.toLowerCase() as Lowercase<Route['verb']>;
    router[verb](route.path, (request, response) => serve(route, audit, request, response));
  }
  return router;
}

function signIn(gate: Gate): RequestHandler {
  return async (request, response, next) => {
    const tokens = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.slice(1) ?? [];
    response.locals.session = (await gate.signIn(request, tokens)).session;
    next();
  };
}

async function serve(route: Route, audit: AuditLog, request: Request, response: Response): Promise<void> {
  const session: Session = response.locals.session;
  const params = Object.fromEntries(
    Object.entries(request.params).map(([name, value]) => [name, [value].flat().join('/')]),
  );
  let pending = route.audit?.(params);
  const note = (target: AuditTarget) => void Object.assign(pending?.[1] ?? {}, target);
  const conclude = (outcome: string) => {
    if (pending) audit.record({ via: 'api', ...session, action: pending[0], target: pending[1], outcome });
    pending = undefined;
  };
  // A method that never returns has still been invoked.
  response.once('close', () => conclude('unanswered'));

  try {
    requireRole(session, route.role);
    const body = await readBody(request, response, route.bodyLimit ?? MAX_ARGUMENT_BYTES);
    const answer = await route.handle({ params, body, session, request, response, note });
    conclude('ok');
    if (answer === undefined) response.status(204).end();
    else if (typeof answer === 'string') response.type('text/plain').send(answer);
    else if (Buffer.isBuffer(answer)) response.type('application/octet-stream').send(answer);
    else response.json(answer);
  } catch (error) {
    const known = failureOf(error);
    conclude(known?.code ?? 'internal-error');
    throw known ? new FailureError(failureFor(session.role, known)) : error;
  }
}
