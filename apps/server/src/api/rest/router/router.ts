import {
  type AuditAction,
  type AuditTarget,
  FailureError,
  type Role,
  type Session,
} from '@driverbench/protocol';
import { type Request, type RequestHandler, type Response, Router } from 'express';
import { z } from 'zod';
import type { AuditLog } from '../../../access/audit-log.ts';
import { type Authenticator, requireRole, type SignIn } from '../../../access/authenticator.ts';
import { failureFor } from '../../../access/role-views.ts';
import { MAX_ARGUMENT_BYTES } from '../../../core/limits.ts';
import { failureOf } from '../../error-response.ts';
import { withBody } from './request-body.ts';
import { sendAnswer } from './response-body.ts';

/** What a route `gives` if that is a file to download. */
export const BYTES = z.custom<Buffer>(Buffer.isBuffer);

/** The parameters of an Express path: `:name` is a segment, and `*name` is all that follow. */
type Params<Path extends string> = Path extends `${infer Head}/${infer Rest}`
  ? Params<Head> & Params<Rest>
  : Path extends `${':' | '*'}${infer Name}`
    ? Record<Name, string>
    : unknown;

type Verb = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export interface Call<Path extends string> {
  params: Params<Path>;
  body: Buffer;
  session: Session;
  request: Request;
  response: Response;
  /** Adds to the audit entry what only the body tells. */
  addToAudit(target: AuditTarget): void;
}

/** What the OpenAPI document says of a route. `z.string()` stands for plain text, and `z.void()` for no body. */
export interface Description<Answer extends z.ZodType = z.ZodType> {
  summary: string;
  /** The request's body. The handler still has to check it. */
  takes?: z.ZodType;
  query?: z.ZodObject;
  /** Request headers that it honours, and what each does. */
  headers?: Record<string, string>;
  gives: Answer;
  /** The statuses of success. Default: 200, or 204 if it gives nothing. */
  statuses?: number[];
}

interface Rules<Path extends string> {
  /** The least role that may use it. There is no default. */
  role: Role;
  /** Default: `MAX_ARGUMENT_BYTES`. */
  bodyLimit?: number;
  audit?(params: Params<Path>): [AuditAction, AuditTarget];
}

/** The only way for a handler to be reached under `/api`. */
export interface Route extends Rules<string>, Description {
  verb: Verb;
  path: string;
  /** Gives the answer: text and bytes as they are, nothing as 204, and anything else as JSON. */
  handle(call: Call<string>): unknown;
}

/** Every route must describe itself, and one that can change anything must also say how it is audited. */
export function route<RouteVerb extends Verb, Path extends string, Answer extends z.ZodType>(
  verb: RouteVerb,
  path: Path,
  rules: Rules<Path> &
    Description<Answer> &
    (RouteVerb extends 'GET' ? unknown : Required<Pick<Rules<Path>, 'audit'>>),
  handle: (call: Call<Path>) => NoInfer<z.input<Answer> | Promise<z.input<Answer>>>,
): Route {
  return { ...rules, verb, path, handle } as Route;
}

/** Serves `routes`, each behind its role, and audits those that ask for it whatever becomes of them. */
export function apiRouter(routes: Route[], authenticator: Authenticator, audit: AuditLog): Router {
  const router = Router().use(signIn(authenticator));
  for (const route of routes) {
    const verb = route.verb.toLowerCase() as Lowercase<Route['verb']>;
    router[verb](route.path, (request, response) => serve(route, audit, request, response));
  }
  return router;
}

function signIn(authenticator: Authenticator): RequestHandler {
  return async (request, response, next) => {
    const tokens = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.slice(1) ?? [];
    response.locals.signIn = await authenticator.signIn(request, tokens);
    next();
  };
}

async function serve(route: Route, audit: AuditLog, request: Request, response: Response): Promise<void> {
  const { session, quotas }: SignIn = response.locals.signIn;
  const params = Object.fromEntries(
    Object.entries(request.params).map(([name, value]) => [name, [value].flat().join('/')]),
  );
  let pending = route.audit?.(params);
  const addToAudit = (target: AuditTarget) => void Object.assign(pending?.[1] ?? {}, target);
  const auditOutcome = (outcome: string) => {
    if (pending) audit.record({ via: 'api', ...session, action: pending[0], target: pending[1], outcome });
    pending = undefined;
  };
  // A method that never returns has still been invoked.
  response.once('close', () => auditOutcome('unanswered'));

  const answer = async (body: Buffer) => {
    const value = await route.handle({ params, body, session, request, response, addToAudit });
    auditOutcome('ok');
    sendAnswer(response, value, quotas.backlogs);
  };
  // A read costs its caller a line, and may cost the server a copy of every module's state.
  const answerInTurn = (body: Buffer) =>
    quotas.reads.run(() => (request.socket.destroyed ? undefined : answer(body)));

  try {
    requireRole(session, route.role);
    const limit = route.bodyLimit ?? MAX_ARGUMENT_BYTES;
    await withBody({ request, response, limit, quotas }, route.verb === 'GET' ? answerInTurn : answer);
  } catch (error) {
    const known = failureOf(error);
    auditOutcome(known?.code ?? 'internal-error');
    throw known ? new FailureError(failureFor(session.role, known)) : error;
  }
}
