import type { WebSocket } from 'ws';
import { type Backlog, MESSAGE_OVERHEAD } from '../../access/token-quotas.ts';

/** All that is sent to a client. One that stops reading is cut off, and binds afresh when it comes back. */
export class SendQueue {
  constructor(
    private readonly socket: Pick<WebSocket, 'send' | 'pong'>,
    private readonly backlog: Backlog,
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
    this.backlog.add(length + MESSAGE_OVERHEAD);
    return () => {
      this.backlog.remove(length + MESSAGE_OVERHEAD);
      onSent?.();
    };
  }
}
