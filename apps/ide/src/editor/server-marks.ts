import { useEffect } from 'react';
import { useServer } from '../session/session.ts';
import { useTrace } from '../trace/live-trace.ts';
import type { FileModels } from './file-models.ts';
import type { LineMark } from './line-marks.ts';

/** Marks the lines that kept a file from loading, and those where the running version threw or faulted. */
export function useServerMarks(models: FileModels): void {
  const diagnostics = useServer((server) => server.diagnostics);
  const modules = useServer((server) => server.modules);
  const exceptions = useTrace((trace) => trace.exceptions);

  useEffect(() => {
    const faults = (modules ?? []).flatMap(({ error }) =>
      error?.source ? { source: error.source, message: error.message } : [],
    );
    const marks: (LineMark & { file: string })[] = [
      // The editor finds type errors itself, as one types.
      ...diagnostics.filter(({ origin }) => origin !== 'types'),
      ...[...faults, ...exceptions].map(({ source, message }) => ({
        ...source,
        message,
        severity: 'error' as const,
      })),
    ];

    for (const [path, file] of models) {
      const own = marks.filter((mark) => mark.file === path);
      // One cause can be told three ways, so a line shows only its first mark.
      file.marks.set(own.filter((mark) => own.find(({ line }) => line === mark.line) === mark));
    }
  }, [models, diagnostics, modules, exceptions]);
}
