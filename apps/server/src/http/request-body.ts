import { type Request, raw } from 'express';

/** Reads a body whatever its Content-Type, since `curl --data` calls everything a form. */
export function anyBody(limit: number) {
  return raw({ type: () => true, limit });
}

export function bodyOf({ body }: Pick<Request, 'body'>): Buffer {
  return body ?? Buffer.alloc(0);
}
