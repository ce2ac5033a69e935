import { Activity, FlaskConical } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { createStore, useStore } from 'zustand';
import type { Documents } from '../../data/documents/documents.ts';
import { SourceLink } from '../../data/documents/source-link.tsx';
import { useTabs } from '../../data/documents/working-set.ts';
import { useRouter } from '../../data/router.tsx';
import type { TraceStore } from '../../data/trace/live-trace.ts';
import { applyUpdate, emptyTrace } from '../../data/trace/module-trace.ts';
import { useSpecRuns, useSpecs } from './spec-context.ts';
import type { SpecOutcome } from './spec-outcomes.ts';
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

export function TraceButton({ outcome }: { outcome: SpecOutcome }) {
  const runs = useSpecRuns();
  const isOpen = useSpecs((state) => state.inspected === outcome);
  if (!outcome.trace) return null;

  return (
    <button
      type="button"
      className="button"
      title="Show this run in the inspector, in place of the live module"
      onClick={() => runs.inspect(isOpen ? undefined : outcome)}
    >
      <Activity /> {isOpen ? 'Close trace' : 'Open trace'}
    </button>
  );
}

/** Takes the place of the module's name and controls, for as long as the panels show a spec's trace. */
export function TraceBar({ outcome: { name, source, failure } }: { outcome: SpecOutcome }) {
  const runs = useSpecRuns();
  const active = useTabs((tabs) => tabs.active);
  const focus = useTabs((tabs) => tabs.focus);

  function leave() {
    runs.inspect(undefined);
    if (active !== undefined) focus(active);
  }

  return (
    <>
      <div role="status" className="header-title trace-bar">
        <FlaskConical className="tone-warn" />
        <h1>Trace of “{name}”</h1>
        <span className="badge tone-warn">not live</span>
        <span className="muted">The panels show this spec as it failed, at</span>
        <SourceLink source={failure?.source ?? source} />
      </div>
      <button type="button" className="button primary" onClick={leave}>
        Back to live
      </button>
    </>
  );
}
