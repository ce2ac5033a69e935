import type { Declarations, Diagnostic as Problem } from '@driverbench/protocol';
import { editor, MarkerSeverity, Range } from 'monaco-editor/editor';
import { type Diagnostic, getTypeScriptWorker } from 'monaco-editor/languages/features/typescript/register';
import { useEffect, useState } from 'react';
import { useDocuments, useWorkingSet } from '../../data/documents/working-set.ts';
import { useSession } from '../../data/server/session.ts';
import { messageOf } from '../../ui/errors.ts';
import { pathOfUri } from '../../ui/monaco/models.ts';
import type { FileModels } from './file-models.ts';
import { setDeclarations } from './monaco-setup.ts';

/** How long typing must pause before the files are checked. */
const PAUSE_MS = 300;

/** Checks every file against the SDK whenever one changes, the active one first. Gives the reason if it cannot. */
export function useTypeWarnings(models: FileModels): string | undefined {
  const { declarations, failure } = useDeclarations();
  const documents = useDocuments((state) => state.documents);
  const { tabs, problems } = useWorkingSet();

  useEffect(() => {
    if (!declarations) return;

    // The checker reads every model as code, so JSON that a driver imports is given to it as a module.
    const data = [...documents].flatMap(([path, { text }]) =>
      path.endsWith('.json') ? [[`${path}.ts`, `export = ${text}`]] : [],
    );
    setDeclarations({ ...declarations, ...Object.fromEntries(data) });

    const check = new AbortController();
    const timer = setTimeout(async () => {
      const findings = await checkAll(models, tabs.getState().active, check.signal);
      if (!check.signal.aborted) problems.setState({ findings });
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      check.abort();
    };
  }, [declarations, documents, models, tabs, problems]);

  return failure;
}

async function checkAll(models: FileModels, first: string | undefined, signal: AbortSignal) {
  const findings = new Map<string, Problem[]>();
  const code = [...new Set([first ?? '', ...models.keys()])]
    .flatMap((path) => models.get(path)?.model ?? [])
    .filter((model) => !model.isDisposed() && model.getLanguageId() === 'typescript');
  if (code.length === 0) return findings;

  // Monaco fetches its TypeScript support on demand. A request made meanwhile can overtake its set-up, and fail.
  const workerFor = await getTypeScriptWorker().catch(getTypeScriptWorker);
  const worker = await workerFor(...code.map(({ uri }) => uri));
  for (const model of code) {
    const isStale = () => signal.aborted || model.isDisposed();
    if (isStale()) break;
    const name = model.uri.toString();
    // One syntax error makes dozens of type errors, which would bury it.
    const syntax = await worker.getSyntacticDiagnostics(name);
    const types = syntax.length === 0 && !isStale() ? await worker.getSemanticDiagnostics(name) : [];
    if (isStale()) break;

    const markers = types.map((found) => markerOf(model, found));
    editor.setModelMarkers(model, 'types', markers);
    const file = pathOfUri(model.uri);
    findings.set(file, [
      ...syntax.slice(0, 1).map((found) => problemOf(file, markerOf(model, found), 'error')),
      ...markers.map((marker) => problemOf(file, marker, 'warning')),
    ]);
  }
  return findings;
}

function markerOf(model: editor.ITextModel, { start = 0, length = 1, code, messageText }: Diagnostic) {
  return {
    ...Range.fromPositions(model.getPositionAt(start), model.getPositionAt(start + length)),
    severity: MarkerSeverity.Warning,
    code: String(code),
    message: flatten(messageText),
  };
}

function problemOf(file: string, marker: editor.IMarkerData, severity: Problem['severity']): Problem {
  const { startLineNumber: line, startColumn: column, message } = marker;
  return { file, line, column, message, severity, origin: 'types' };
}

function flatten(message: Diagnostic['messageText'], indent = ''): string {
  if (typeof message === 'string') return message;
  const details = (message.next ?? []).map((next) => flatten(next, `${indent}  `));
  return [indent + message.messageText, ...details].join('\n');
}

/** The types of the SDK, of imported packages and of the workspace's modules, kept up to date. */
function useDeclarations() {
  const { api, socket } = useSession();
  const [state, setState] = useState<{ declarations?: Declarations; failure?: string }>({});

  useEffect(() => {
    let latest = 0;
    function read() {
      const requestId = ++latest;
      api.declarations().then(
        (declarations) => requestId === latest && setState({ declarations }),
        (error) =>
          requestId === latest &&
          setState((last) => (last.declarations ? last : { failure: messageOf(error) })),
      );
    }
    read();
    // A save may import another package, whose declarations are then among them.
    socket.on('files', read).on('declarations', read);
    return () => {
      latest++;
      socket.off('files', read).off('declarations', read);
    };
  }, [api, socket]);

  return state;
}
