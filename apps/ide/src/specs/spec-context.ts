import type { SpecSelection } from '@driverbench/protocol';
import { useMemo } from 'react';
import { useStore } from 'zustand';
import { useDock } from '../dock/dock-control.ts';
import { useDocuments } from '../documents/desk.ts';
import { requiredContext } from '../required-context.ts';
import { isUnrun, lineNow, type SpecOutcome } from './spec-outcomes.ts';
import type { SpecRuns, SpecRunsState } from './spec-runs.ts';
import { hasChanged } from './spec-sources.ts';

export const [SpecsContext, useSpecRuns] = requiredContext<SpecRuns>('SpecsContext');

export function useSpecs<Slice>(select: (state: SpecRunsState) => Slice): Slice {
  return useStore(useSpecRuns().store, select);
}

/** Runs specs, with their list in view. */
export function useRunSpecs(): (selection: SpecSelection) => Promise<void> {
  const runs = useSpecRuns();
  const dock = useDock();
  return (selection) => {
    dock.show('Specs');
    return runs.run(selection);
  };
}

/** An outcome, set against the text in the editor. */
export interface Standing {
  outcome: SpecOutcome;
  /** Where its spec starts now. Absent for a file that could not be run. */
  line: number | undefined;
  stale: boolean;
}

/** In the order of the text, without those of specs that have been deleted. */
export function useStandings(): Standing[] {
  const outcomes = useSpecs((state) => state.outcomes);
  const documents = useDocuments((state) => state.documents);

  return useMemo(() => {
    const textOf = (path: string) => documents.get(path)?.text;
    const standings = outcomes.flatMap((outcome) => {
      const text = textOf(outcome.file);
      if (text === undefined) return [];
      const line = isUnrun(outcome) ? undefined : lineNow(outcome, text);
      if (line === undefined && !isUnrun(outcome)) return [];
      return { outcome, line, stale: hasChanged(outcome.sources, textOf) };
    });
    return standings.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  }, [outcomes, documents]);
}
