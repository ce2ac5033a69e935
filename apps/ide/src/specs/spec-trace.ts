import { useEffect, useMemo } from 'react';
import { createStore, useStore } from 'zustand';
import type { Documents } from '../documents/documents.ts';
import { useRouter } from '../router.ts';
import type { TraceStore } from '../trace/live-trace.ts';
import { applyUpdate, emptyTrace } from '../trace/module-trace.ts';
import type { SpecRuns } from './spec-runs.ts';
import { hasChanged } from './spec-sources.ts';

/** The trace of the failure that is being inspected, if one is. Opening a module goes back to live. */
export function useSpecTrace(runs: SpecRuns, documents: Documents): TraceStore | undefined {
  const router = useRouter();
  const inspected = useStore(runs.store, (state) => state.inspected);
  const isOutdated = useStore(
    documents.store,
    (state) => inspected && hasChanged(inspected.sources, (path) => state.documents.get(path)?.disk?.text),
  );

  useEffect(() => router.subscribe(() => runs.inspect(undefined)), [runs, router]);
  // After a save, the trace's line numbers would put values and exceptions on the wrong lines.
  useEffect(() => {
    if (isOutdated) runs.inspect(undefined);
  }, [runs, isOutdated]);

  const update = inspected?.trace;
  return useMemo(() => update && createStore(() => applyUpdate(emptyTrace(), update)), [update]);
}
