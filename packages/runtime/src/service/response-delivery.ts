import type { Attempt } from '@driverbench/sdk/boundary';
import { binaryOf } from '../encoding.ts';
import type { ChannelHost } from '../module/channel.ts';
import type { Answer } from './conversation.ts';

/** In bytes or characters. As JSON a piece can be six times as long, and the sandbox holds three copies of that. */
const PIECE = 128 * 1024;

/** Hands a response to the driver, in pieces that each cross into the sandbox alone. */
export function deliver(
  host: ChannelHost,
  reply: Attempt,
  { head, bytes, text }: Answer,
  cause: number,
): void {
  for (let start = 0; start < Math.max(bytes.length, text.length); start += PIECE) {
    const data = binaryOf(bytes.subarray(start, start + PIECE));
    const part = text.slice(start, start + PIECE);
    // Inputs that follow each other cross together. An action between them ends the batch.
    if (start > 0) host.post(() => {});
    host.post({ type: 'body', cause, id: reply.id, piece: { data, text: part === data ? undefined : part } });
  }
  host.post({ type: 'response', cause, reply, head });
}
