import { setTimeout as delay } from 'node:timers/promises';
import type { Outcome, TraceUpdate } from '@driverbench/protocol';
import type { Supervisor } from '../supervisor/supervisor.ts';
import type { Client } from './client.ts';

/** About twenty updates a second: smooth to the eye, and few enough for a page to render. */
const PACE_MS = 50;
const RETRY_MS = 250;

interface Watch {
  client: Client;
  module: string;
  send(update: TraceUpdate, acknowledge: () => void): void;
  signal: AbortSignal;
}

/** How far a trace is known to have got, and the requests that wait for more, by the event that they follow. */
interface Head {
  seq: number;
  polls: Map<number, Promise<Outcome<TraceUpdate>>>;
}

/** Where a watch has got to. */
interface Cursor {
  head: Head;
  seq: number;
}

/**
 * Sends modules' traces to those who watch them. An update may hold a module's whole state, so watches that are up
 * to date share one request to the runtime, and the others take turns among their token's reads.
 */
export class TraceFeeds {
  private readonly heads = new WeakMap<symbol, Head>();

  constructor(private readonly runtime: Pick<Supervisor, 'follow' | 'traceOf'>) {}

  /** Sends one acknowledged update at a time, until `signal` aborts. Throws `watch-limit`. */
  start(watch: Watch): void {
    const release = watch.client.quotas.watches.take();
    this.feed(watch)
      .catch((error) => watch.client.fail(error))
      .finally(release);
  }

  private async feed(watch: Watch): Promise<void> {
    const { signal } = watch;
    let cursor: Cursor | undefined;
    let acknowledged = () => {};
    signal.addEventListener('abort', () => acknowledged());

    while (!signal.aborted) {
      const acknowledgement = new Promise<void>((resolve) => {
        acknowledged = resolve;
      });
      const next = await this.sendNext(watch, cursor, acknowledged);
      cursor = next?.cursor;
      // With no `next`, the module does not exist yet, or the runtime is being replaced.
      if (!next) await delay(RETRY_MS);
      else if (next.wasSent) await Promise.all([acknowledgement, delay(PACE_MS)]);
    }
  }

  /** Apart from the loop, so that no update is kept for as long as a client takes to acknowledge it. */
  private async sendNext(watch: Watch, cursor: Cursor | undefined, acknowledge: () => void) {
    const { client, module, signal } = watch;
    const head = this.headOf(module);
    if (!head) return undefined;
    const after = cursor?.head === head ? cursor.seq : undefined;
    const polled = after !== undefined && after >= head.seq && (await this.poll(module, head, after));

    return client.quotas.reads.run(async () => {
      if (signal.aborted || head !== this.headOf(module)) return undefined;
      const outcome = polled || (await this.read(module, head, after));
      if (signal.aborted || !outcome.ok) return undefined;
      const { events, snapshot } = outcome.value;
      const wasSent = events.length > 0 || snapshot !== undefined;
      if (wasSent) watch.send(outcome.value, acknowledge);
      return { cursor: { head, seq: events.at(-1)?.seq ?? after ?? 0 }, wasSent };
    });
  }

  private poll(module: string, head: Head, after: number): Promise<Outcome<TraceUpdate>> {
    const poll =
      head.polls.get(after) ?? this.read(module, head, after).finally(() => head.polls.delete(after));
    head.polls.set(after, poll);
    return poll;
  }

  private async read(module: string, head: Head, after: number | undefined): Promise<Outcome<TraceUpdate>> {
    const outcome = await this.runtime.follow(module, after);
    if (outcome.ok) head.seq = outcome.value.events.at(-1)?.seq ?? after ?? 0;
    return outcome;
  }

  private headOf(module: string): Head | undefined {
    const trace = this.runtime.traceOf(module);
    if (trace && !this.heads.has(trace)) this.heads.set(trace, { seq: 0, polls: new Map() });
    return trace && this.heads.get(trace);
  }
}
