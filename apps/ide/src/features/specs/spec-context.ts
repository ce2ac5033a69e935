import type { SpecSelection } from '@driverbench/protocol';
import { CircleCheck, CircleX, LoaderCircle, Play } from 'lucide-react';
import { useMemo } from 'react';
import { useStore } from 'zustand';
import { useDocuments } from '../../data/documents/working-set.ts';
import { useShowPanel } from '../../data/registry.tsx';
import { requiredContext } from '../../ui/required-context.ts';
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
  const showPanel = useShowPanel();
  return (selection) => {
    showPanel('Specs');
    return runs.run(selection);
  };
}

/** An outcome, set against the text in the editor. */
export interface SpecStatus {
  outcome: SpecOutcome;
  /** Where its spec starts now. Absent for a file that could not be run. */
  line: number | undefined;
  stale: boolean;
}

/** In the order of the text, without those of specs that have been deleted. */
export function useSpecStatuses(): SpecStatus[] {
  const outcomes = useSpecs((state) => state.outcomes);
  const documents = useDocuments((state) => state.documents);

  return useMemo(() => {
    const textOf = (path: string) => documents.get(path)?.text;
    const statuses = outcomes.flatMap((outcome) => {
      const text = textOf(outcome.file);
      if (text === undefined) return [];
      const line = isUnrun(outcome) ? undefined : lineNow(outcome, text);
      if (line === undefined && !isUnrun(outcome)) return [];
      return { outcome, line, stale: hasChanged(outcome.sources, textOf) };
    });
    return statuses.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  }, [outcomes, documents]);
}

/** How to show the specs that start on one line. A loop can start several. */
export function glyphOf(statuses: SpecStatus[], isRunning: boolean) {
  if (isRunning) return { label: 'running', icon: LoaderCircle, className: 'spec-running' };
  if (statuses.length === 0) return { label: 'not run', icon: Play, className: 'tone-accent' };
  const { label, icon, className } = statuses.some(({ outcome }) => outcome.failure)
    ? { label: 'failed', icon: CircleX, className: 'tone-error' }
    : { label: 'passed', icon: CircleCheck, className: 'tone-ok' };
  return statuses.some(({ stale }) => stale)
    ? { label: `${label}, stale`, icon, className: 'spec-stale' }
    : { label, icon, className };
}

export function isInRuns(running: SpecSelection[], file: string, line: number | undefined): boolean {
  return running.some((each) => (each.file ?? file) === file && (each.line ?? line) === line);
}
