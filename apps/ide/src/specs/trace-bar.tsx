import { FlaskConical } from 'lucide-react';
import { useTabs } from '../documents/desk.ts';
import { SourceLink } from '../documents/source-link.tsx';
import { useSpecRuns } from './spec-context.ts';
import type { SpecOutcome } from './spec-outcomes.ts';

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
      <div role="status" className="facts trace-bar">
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
