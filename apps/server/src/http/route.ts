import type { AuditAction, AuditTarget, Role, Session } from '@driverbench/protocol';
import type { Request, Response } from 'express';
import { z } from 'zod';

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
  note(target: AuditTarget): void;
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
