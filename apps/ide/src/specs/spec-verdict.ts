import type { SpecSelection } from '@driverbench/protocol';
import { CircleCheck, CircleX, LoaderCircle, Play } from 'lucide-react';
import type { Standing } from './spec-context.ts';

/** How to show the specs that start on one line. A loop can start several. */
export function verdictOf(standings: Standing[], isRunning: boolean) {
  if (isRunning) return { label: 'running', icon: LoaderCircle, className: 'spec-running' };
  if (standings.length === 0) return { label: 'not run', icon: Play, className: 'tone-accent' };
  const { label, icon, className } = standings.some(({ outcome }) => outcome.failure)
    ? { label: 'failed', icon: CircleX, className: 'tone-error' }
    : { label: 'passed', icon: CircleCheck, className: 'tone-ok' };
  return standings.some(({ stale }) => stale)
    ? { label: `${label}, stale`, icon, className: 'spec-stale' }
    : { label, icon, className };
}

export function isAmong(running: SpecSelection[], file: string, line: number | undefined): boolean {
  return running.some((each) => (each.file ?? file) === file && (each.line ?? line) === line);
}
