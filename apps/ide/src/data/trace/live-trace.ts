import type { TraceUpdate } from '@driverbench/protocol';
import { useEffect, useMemo } from 'react';
import { createStore, type StoreApi, useStore } from 'zustand';
import { requiredContext } from '../../ui/required-context.ts';
import { type ServerSocket, useSession } from '../server/session.ts';
import { applyUpdate, emptyTrace, type ModuleTrace } from './module-trace.ts';

/** How long to wait after a render, as a multiple of the time it took, and at most in milliseconds. */
const COOLDOWN = { factor: 3, limit: 200 };
/** With this many items waiting, the sender is held until they have been rendered. */
const BACKLOG = 6;

/**
 * Renders items as they come while that is cheap, and in batches while it is not. A flood then leaves
 * the page most of its time, and the server need not wait for each render and let events slip.
 */
export class RenderThrottle<Item> {
  #waiting: Item[] = [];
  #held: (() => void)[] = [];
  #cooldown: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly render: (items: Item[]) => void) {}

  /** @param acknowledge Tells the sender that there is room for more. */
  add(item: Item, acknowledge: () => void): void {
    if (this.#waiting.push(item) < BACKLOG) acknowledge();
    else this.#held.push(acknowledge);
    if (this.#cooldown === undefined) this.#flush();
  }

  /** Drops what has yet to be rendered. */
  clear(): void {
    clearTimeout(this.#cooldown);
    this.#waiting = [];
    this.#flush();
  }

  #flush(): void {
    this.#cooldown = undefined;
    for (const acknowledge of this.#held.splice(0)) acknowledge();
    if (this.#waiting.length === 0) return;

    const startedAt = performance.now();
    // React renders once this task's own code has returned, so the cost is known only in the next.
    this.#cooldown = setTimeout(() => {
      const cooldown = Math.min((performance.now() - startedAt) * COOLDOWN.factor, COOLDOWN.limit);
      this.#cooldown = setTimeout(() => this.#flush(), cooldown);
    });
    this.render(this.#waiting.splice(0));
  }
}

export type TraceStore = StoreApi<ModuleTrace>;

/** Feeds `store` from the server, across reconnections, until the returned function is called. */
function watchModule(socket: ServerSocket, module: string, store: TraceStore): () => void {
  let awaitingSnapshot = true;
  const throttle = new RenderThrottle<TraceUpdate>((updates) => {
    store.setState(
      updates.reduce(applyUpdate, awaitingSnapshot ? { ...emptyTrace(), live: true } : store.getState()),
    );
    awaitingSnapshot = false;
  });

  function watch() {
    throttle.clear();
    awaitingSnapshot = true;
    socket.emit('watch', { module });
  }

  function receive(update: TraceUpdate, acknowledge: () => void) {
    if (update.module !== module) return;
    // Without a snapshot, it was on its way to an earlier watch.
    if (awaitingSnapshot && !update.snapshot) acknowledge();
    else throttle.add(update, acknowledge);
  }

  socket.on('connect', watch).on('trace', receive);
  if (socket.connected) watch();
  return () => {
    throttle.clear();
    socket.off('connect', watch).off('trace', receive);
    if (socket.connected) socket.emit('unwatch', { module });
  };
}

/** A store that follows a module's trace. With no module it stays empty. */
export function useLiveTrace(module: string | undefined): TraceStore {
  const { socket } = useSession();
  const live = useMemo(() => ({ module, store: createStore(emptyTrace) }), [module]);
  useEffect(
    () => (live.module === undefined ? undefined : watchModule(socket, live.module, live.store)),
    [socket, live],
  );
  return live.store;
}

/** Panels read whichever store is provided here, and do not know what feeds it. */
export const [TraceContext, useTraceStore] = requiredContext<TraceStore>('TraceContext');

export function useTrace<Slice>(select: (trace: ModuleTrace) => Slice): Slice {
  return useStore(useTraceStore(), select);
}
