import type { TraceUpdate } from '@driverbench/protocol';
import type { Clock } from '../core/clock.ts';
import type { HostedModule } from './hosted-module.ts';

/** How long a reader waits for news before it gets an empty update, in milliseconds. */
const POLL_TIMEOUT = 1000;
/** How many past events a new reader gets. */
const RECENT_PAST = 2000;
/** How long a module counts as watched after a reader last asked, in milliseconds. */
const WATCH_TIMEOUT = 5000;
const MUTATION_CHECK_EVERY = 500;

/** Serves modules' traces to readers, each at its own pace. */
export class TraceFeed {
  readonly #checkedAt = new WeakMap<HostedModule, number>();

  constructor(private readonly clock: Clock) {}

  async next(module: HostedModule, after: number | undefined): Promise<TraceUpdate> {
    const { record } = module;
    const { id, trace } = record;
    record.watchFor(WATCH_TIMEOUT);
    module.session?.watch({ afresh: after === undefined });
    this.#checkForMutations(module);

    // A reader who is ahead of the trace was following an earlier module of this id.
    if (after === undefined || after > trace.lastSeq) {
      const update = module.traceSince(Math.max(0, trace.lastSeq - RECENT_PAST));
      return { ...update, missed: trace.lastSeq - update.events.length };
    }

    await trace.waitBeyond(after, POLL_TIMEOUT);
    const ready = trace.read(after, trace.readySeq);
    if (ready.missed === 0 && after >= record.redefinedAt) return { module: id, ...ready };
    return module.traceSince(after);
  }

  /** This walks the whole state, so it is done only for a module that someone watches. */
  #checkForMutations(module: HostedModule): void {
    const now = this.clock.now();
    if (Math.abs(now - (this.#checkedAt.get(module) ?? -Infinity)) < MUTATION_CHECK_EVERY) return;
    this.#checkedAt.set(module, now);
    module.session?.findMutations();
  }
}
