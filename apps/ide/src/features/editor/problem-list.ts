import type { Diagnostic, ModuleSummary } from '@driverbench/protocol';
import { useMemo } from 'react';
import { useStore } from 'zustand';
import { type Findings, useWorkingSet } from '../../data/documents/working-set.ts';
import { useServer } from '../../data/server/session.ts';
import { count } from '../../ui/formatting.ts';

/** Errors first. The page's findings are newer than the server's type warnings, and replace them. */
export function mergeProblems(server: Diagnostic[], findings: Findings): Diagnostic[] {
  const kept = server.filter(
    ({ file, origin, unchecked }) => origin !== 'types' || unchecked || !findings.has(file),
  );
  const isReported = ({ file, line }: Diagnostic) =>
    kept.some((other) => other.severity === 'error' && other.file === file && other.line === line);
  const all = [...kept, ...[...findings.values()].flat().filter((finding) => !isReported(finding))];

  return all.sort(
    (a, b) => a.severity.localeCompare(b.severity) || a.file.localeCompare(b.file) || a.line - b.line,
  );
}

/** What the server's diagnostics mean for the running modules, in a sentence or two. */
export function summaryOf(
  diagnostics: Pick<Diagnostic, 'file' | 'severity'>[],
  modules: Pick<ModuleSummary, 'driver' | 'status'>[],
): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length === 0)
    return `${count(diagnostics.length, 'warning')}. Warnings do not keep a driver from running.`;

  // An error in a file that is no module's driver, such as an import, could be any module's.
  const named = modules.filter(({ driver }) => errors.some(({ file }) => file === driver));
  const affected = named.length > 0 ? named : modules;
  const keepsRunning =
    affected.some(({ status }) => status === 'running') &&
    affected.every(({ status }) => status !== 'faulted');

  const notLoaded = `Not loaded: ${count(errors.length, 'error')}.`;
  return keepsRunning ? `${notLoaded} The previous version is still running.` : notLoaded;
}

/** The whole workspace's problems. The list opens by itself for a saved file's, never as one types. */
export function useProblemList() {
  const store = useWorkingSet().problems;
  const { findings, choice } = useStore(store);
  const saved = useServer((server) => server.diagnostics);
  const problems = useMemo(() => mergeProblems(saved, findings), [saved, findings]);

  // Closing the list holds only until the server has something new to say.
  const open = choice?.open || (saved.length > 0 && choice?.over !== saved);
  return { problems, saved, open, toggle: () => store.setState({ choice: { open: !open, over: saved } }) };
}
