import { useEffect } from 'react';
import { useDocuments } from '../../data/documents/working-set.ts';
import { useServer } from '../../data/server/session.ts';
import { useTrace } from '../../data/trace/live-trace.ts';
import type { LineMark } from '../../ui/monaco/line-marks.ts';
import type { FileModels } from './file-models.ts';

/** Marks the lines that kept a file from loading, and those where the running version threw or faulted. */
export function useServerMarks(models: FileModels): void {
  const diagnostics = useServer((server) => server.diagnostics);
  const modules = useServer((server) => server.modules);
  const files = useServer((server) => server.files);
  const documents = useDocuments((state) => state.documents);
  const exceptions = useTrace((trace) => trace.exceptions);

  useEffect(() => {
    const faults = (modules ?? []).flatMap(({ error }) =>
      error?.source ? { source: error.source, message: error.message } : [],
    );
    const marks: (Omit<LineMark, 'text'> & { file: string })[] = [
      // The editor finds type errors itself, as one types.
      ...diagnostics.filter(({ origin, unchecked }) => origin !== 'types' || unchecked),
      ...[...faults, ...exceptions].map(({ source, message }) => ({
        ...source,
        message,
        severity: 'error' as const,
      })),
    ];

    for (const { path, etag } of files ?? []) {
      const disk = documents.get(path)?.disk;
      // The list of files can change before the file's text has been read.
      if (disk?.etag !== etag) continue;
      const own = marks.filter((mark) => mark.file === path);
      // One cause can be reported three ways, so a line shows only its first mark.
      const firsts = own.filter((mark) => own.find(({ line }) => line === mark.line) === mark);
      const lines = firsts.length > 0 ? disk.text.split(/\r\n?|\n/) : [];
      models.get(path)?.marks.set(firsts.map((mark) => ({ ...mark, text: lines[mark.line - 1] })));
    }
  }, [models, diagnostics, modules, files, documents, exceptions]);
}
