import { Activity } from 'lucide-react';
import { useSpecRuns, useSpecs } from './spec-context.ts';
import type { SpecOutcome } from './spec-outcomes.ts';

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
