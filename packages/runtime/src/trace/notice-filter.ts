import type { SourceLocation, TraceEvent } from '@driverbench/protocol';

/** How many notices of one topic a module may give in a minute. */
const NOTICE_LIMIT = 20;
const WINDOW_MS = 60_000;

/** Something about a module that belongs in the server's log. Its secrets are masked. */
export interface Notice {
  topic: 'status' | 'link' | 'driver';
  level: 'info' | 'warn' | 'error';
  message: string;
  code?: string;
  source?: SourceLocation;
  /** How many notices of this topic were left out since the last one. */
  dropped?: number;
}

/** Picks the notices out of a module's trace. Each topic has its own allowance, so a noisy driver hides no fault. */
export class NoticeFilter {
  readonly #windows = new Map<Notice['topic'], { start: number; seen: number }>();
  /** Why the link is down. Further tries that end the same way are no news. */
  #linkFailure: string | undefined;

  constructor(private readonly onNotice: (notice: Notice) => void) {}

  note(event: TraceEvent): void {
    const notice = this.#noticeOf(event);
    if (!notice) return;
    const window = this.#windows.get(notice.topic);
    if (window && Math.abs(event.time - window.start) < WINDOW_MS) {
      if (++window.seen <= NOTICE_LIMIT) this.onNotice(notice);
      return;
    }
    this.#windows.set(notice.topic, { start: event.time, seen: 1 });
    const dropped = (window?.seen ?? 0) - NOTICE_LIMIT;
    this.onNotice(dropped > 0 ? { ...notice, dropped } : notice);
  }

  #noticeOf(event: TraceEvent): Notice | undefined {
    switch (event.type) {
      case 'status': {
        if (!event.error)
          return { topic: 'status', level: 'info', message: `The module is ${event.status}.` };
        const { code, message, source } = event.error;
        return {
          topic: 'status',
          level: 'error',
          message: `The module is faulted. ${message}`,
          code,
          source,
        };
      }
      case 'connected':
        if (!event.connected) return undefined;
        this.#linkFailure = undefined;
        return { topic: 'link', level: 'info', message: 'Connected.' };
      case 'link': {
        if (event.link.phase !== 'down' || event.link.reason.code === this.#linkFailure) return undefined;
        const { code, message } = event.link.reason;
        this.#linkFailure = code;
        return { topic: 'link', level: 'warn', message: `The link is down. ${message}`, code };
      }
      case 'log': {
        const { level, message, source } = event;
        return level === 'warn' || level === 'error'
          ? { topic: 'driver', level, message, source }
          : undefined;
      }
      default:
        return undefined;
    }
  }
}
