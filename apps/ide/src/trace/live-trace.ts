import type { TraceUpdate } from '@driverbench/protocol';
import { useEffect, useMemo } from 'react';
import { createStore, type StoreApi, useStore } from 'zustand';
import { requiredContext } from '../required-context.ts';
import { type ServerSocket, useSession } from '../session/session.ts';
import { applyUpdate, emptyTrace, type ModuleTrace } from './module-trace.ts';
import { RenderPace } from './render-pace.ts';

export type TraceStore = StoreApi<ModuleTrace>;

/** Feeds `store` from the server, across reconnections, until the returned function is called. */
function watchModule(socket: ServerSocket, module: string, store: TraceStore): () => void {
  let awaitingSnapshot = true;
  const pace = new RenderPace<TraceUpdate>((updates) => {
    store.setState(
      updates.reduce(applyUpdate, awaitingSnapshot ? { ...emptyTrace(), live: true } : store.getState()),
    );
    awaitingSnapshot = false;
  });

  function watch() {
    pace.clear();
    awaitingSnapshot = true;
    socket.emit('watch', { module });
  }

  function receive(update: TraceUpdate, acknowledge: () => void) {
    if (update.module !== module) return;
    // Without a snapshot, it was on its way to an earlier watch.
    if (awaitingSnapshot && !update.snapshot) acknowledge();
    else pace.add(update, acknowledge);
  }

  socket.on('connect', watch).on('trace', receive);
  if (socket.connected) watch();
  return () => {
    pace.clear();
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
