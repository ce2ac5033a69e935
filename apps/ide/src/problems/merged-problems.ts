import type { Diagnostic } from '@driverbench/protocol';

/** What the page's own type checker found in each file that it has read, unsaved edits included. */
export type Findings = ReadonlyMap<string, Diagnostic[]>;

/** Errors first. The page's findings are newer than the server's type warnings, and replace them. */
export function mergeProblems(server: Diagnostic[], findings: Findings): Diagnostic[] {
  const kept = server.filter(({ file, origin }) => origin !== 'types' || !findings.has(file));
  const isTold = ({ file, line }: Diagnostic) =>
    kept.some((other) => other.severity === 'error' && other.file === file && other.line === line);
  const all = [...kept, ...[...findings.values()].flat().filter((finding) => !isTold(finding))];

  return all.sort(
    (a, b) => a.severity.localeCompare(b.severity) || a.file.localeCompare(b.file) || a.line - b.line,
  );
}
