import type { Response } from 'express';
import { type Backlogs, MESSAGE_OVERHEAD } from '../../../access/token-quotas.ts';
import { failure } from '../../../core/failure.ts';
import { MAX_ANSWER_BYTES } from '../../../core/limits.ts';

/** Sends text and bytes as they are, nothing as 204, and anything else as JSON. */
export function sendAnswer(response: Response, answer: unknown, backlogs: Backlogs): void {
  const { socket } = response.req;
  if (socket.destroyed) return;
  if (answer === undefined) {
    response.status(204).end();
    return;
  }
  const [type, body] = encode(answer);
  const bytes = Buffer.byteLength(body) + MESSAGE_OVERHEAD;
  const backlog = backlogs.open(() => socket.destroy());
  backlog.add(bytes);
  response.once('close', () => backlog.remove(bytes));
  response.type(type).send(body);
}

function encode(answer: unknown): [type: string, body: string | Buffer] {
  if (typeof answer === 'string') return ['text/plain', answer];
  if (Buffer.isBuffer(answer)) return ['application/octet-stream', answer];
  return ['application/json', Array.isArray(answer) ? listAsJson(answer) : JSON.stringify(answer)];
}

/** One module has its own limits, but a list of them has none. It is given up before it is too long to be a string. */
export function listAsJson(items: unknown[], limit = MAX_ANSWER_BYTES): string {
  let size = 0;
  const texts = items.map((item) => {
    const text = JSON.stringify(item ?? null);
    size += Buffer.byteLength(text);
    checkListSize(size, limit);
    return text;
  });
  return `[${texts.join(',')}]`;
}

export function checkListSize(size: number, limit = MAX_ANSWER_BYTES): void {
  if (size <= limit) return;
  throw failure(
    'caller',
    'too-large',
    `The list is over the limit of ${limit} bytes. Ask for its items one by one.`,
  );
}
