import type { TraceUpdate } from '@driverbench/protocol';
import type { Clock } from '../clock.ts';
import type { Module } from '../module/module.ts';
import { detailOf } from '../module/module-views.ts';

/** How long a reader waits for news before it gets an empty update, in milliseconds. */
const PATIENCE = 1000;
/** How many past events a new reader gets. */
const RECENT_PAST = 2000;
/** How long a module counts as watched after a reader last asked, in milliseconds. */
const WATCH_OUTLASTS = 5000;
const MUTATION_CHECK_EVERY = 500;

/** Serves modules' traces to readers, each at its own pace. */
export class Follower {
  readonly #checkedAt = new WeakMap<Module, number>();

  constructor(private readonly clock: Clock) {}

  async next(module: Module, after: number | undefined): Promise<TraceUpdate> {
    const { record } = module;
    const { id, trace } = record;
    record.watchFor(WATCH_OUTLASTS);
    module.session?.watch({ afresh: after === undefined });
    this.#checkForMutations(module);

    // A reader who is ahead of the trace was following an earlier module of this id.
    if (after === undefined || after > trace.lastSeq) {
      const update = catchUp(module, Math.max(0, trace.lastSeq - RECENT_PAST));
      return { ...update, missed: trace.lastSeq - update.events.length };
    }

    await trace.waitBeyond(after, PATIENCE);
    const ready = trace.read(after, trace.readySeq);
    if (ready.missed === 0 && after >= record.redefinedAt) return { module: id, ...ready };
    return catchUp(module, after);
  }

  /** This walks the whole state, so it is done only for a module that someone watches. */
  #checkForMutations(module: Module): void {
    const now = this.clock.now();
    if (Math.abs(now - (this.#checkedAt.get(module) ?? -Infinity)) < MUTATION_CHECK_EVERY) return;
    this.#checkedAt.set(module, now);
    module.session?.findMutations();
  }
}

/** The events after `after`, with the module as it stood at either end of them. */
export function catchUp(module: Module, after: number): TraceUpdate {
  const { id, trace } = module.record;
  const snapshot = detailOf(module);
  return {
    module: id,
    ...trace.read(after, trace.lastSeq),
    snapshot,
    start: trace.moduleAfter(after, snapshot),
  };
}
