import type { SpecReport, SpecResult, SpecSelection } from '@driverbench/protocol';
import { movedLine } from '../../ui/monaco/text-change.ts';
import { sourcesOf, specStarts, type Texts } from './spec-sources.ts';

/** How a spec last ended. A file that could not be run has one outcome, with no `runs`, in place of its specs'. */
export interface SpecOutcome extends SpecResult {
  file: string;
  /** The text that it ran on. */
  sources: Texts;
}

export const isUnrun = ({ runs }: SpecOutcome) => runs === 0;

/** The outcomes after a run of `selection` on `texts`. Those of specs that it left out stay. */
export function withReport(
  outcomes: SpecOutcome[],
  selection: SpecSelection,
  { files }: SpecReport,
  texts: Texts,
): SpecOutcome[] {
  const fresh = files.flatMap(({ file, failure, specs }) => {
    const sources = sourcesOf(file, texts);
    const results = failure
      ? [{ name: 'The file could not be run', source: failure.source, runs: 0, notes: [], failure }]
      : specs;
    return results.map((result): SpecOutcome => ({ ...result, file, sources }));
  });
  if (selection.file === undefined) return fresh;

  const isWholeFile = selection.line === undefined || fresh.some(isUnrun);
  const isReplaced = (old: SpecOutcome) =>
    isWholeFile || isUnrun(old) || fresh.some(({ name }) => name === old.name);
  return [...outcomes.filter((old) => old.file !== selection.file || !isReplaced(old)), ...fresh];
}

/** The line of `text`, which is its file as edited since, on which an outcome's spec starts. None if it has gone. */
export function lineNow({ file, name, source, sources }: SpecOutcome, text: string): number | undefined {
  const then = sources.get(file) ?? '';
  if (then === text) return source.line;
  const starts = specStarts(text);
  const named = starts.find((start) => start.name === name);
  if (named) return named.line;
  const line = movedLine(linesOf(text), source.line, linesOf(then)[source.line - 1]);
  return starts.find((start) => start.line === line && start.name === undefined)?.line;
}

function linesOf(text: string): string[] {
  return text.split(/\r?\n/);
}
