import type { WebSocket } from 'ws';
import { MAX_BACKLOG_BYTES } from '../../core/limits.ts';

/** About what Node keeps for each unsent message besides its text. */
const MESSAGE_OVERHEAD = 512;

/** All that is sent to a client. One that stops reading is cut off, and binds afresh when it comes back. */
export class SendQueue {
  private backlog = 0;

  constructor(
    private readonly socket: Pick<WebSocket, 'send' | 'pong' | 'terminate'>,
    private readonly limit = MAX_BACKLOG_BYTES,
  ) {}

  /** @param onSent Called once they have all left, or cannot. */
  send(messages: (object | string)[], onSent?: () => void): void {
    if (messages.length === 0) onSent?.();
    messages.forEach((message, index) => {
      const text = typeof message === 'string' ? message : JSON.stringify(message);
      this.socket.send(
        text,
        this.countUnsent(text.length, index === messages.length - 1 ? onSent : undefined),
      );
    });
  }

  /** Answers the WebSocket protocol's own ping. */
  pong(data: Buffer): void {
    this.socket.pong(data, undefined, this.countUnsent(data.length));
  }

  private countUnsent(length: number, onSent?: () => void): () => void {
    this.backlog += length + MESSAGE_OVERHEAD;
    if (this.backlog > this.limit) this.socket.terminate();
    return () => {
      this.backlog -= length + MESSAGE_OVERHEAD;
      onSent?.();
    };
  }
}
