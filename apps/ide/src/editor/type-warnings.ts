import type { Declarations } from '@driverbench/protocol';
import { editor, MarkerSeverity, Range } from 'monaco-editor/editor';
import { type Diagnostic, getTypeScriptWorker } from 'monaco-editor/languages/features/typescript/register';
import { useEffect, useState } from 'react';
import { useDocuments, useTabs } from '../documents/desk.ts';
import { messageOf } from '../session/api.ts';
import { useServer, useSession } from '../session/session.ts';
import type { FileModels } from './file-models.ts';
import { setDeclarations } from './monaco.ts';

/** How long typing must pause before the file is checked. */
const PAUSE_MS = 300;

/** Checks the active file against the SDK whenever any file changes. Gives the reason if it cannot. */
export function useTypeWarnings(models: FileModels): string | undefined {
  const { declarations, failure } = useDeclarations();
  const documents = useDocuments((state) => state.documents);
  const active = useTabs((tabs) => tabs.active);

  useEffect(() => {
    const model = active === undefined ? undefined : models.get(active)?.model;
    if (!declarations || !model) return;

    // The checker reads every model as code, so JSON that a driver imports is given to it as a module.
    const data = [...documents].flatMap(([path, { text }]) =>
      path.endsWith('.json') ? [[`${path}.ts`, `export = ${text}`]] : [],
    );
    setDeclarations({ ...declarations, ...Object.fromEntries(data) });

    const timer = setTimeout(() => void check(model, models), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [declarations, documents, models, active]);

  return failure;
}

function useDeclarations() {
  const { api } = useSession();
  const files = useServer((server) => server.files);
  const [state, setState] = useState<{ declarations?: Declarations; failure?: string }>({});

  // A save may import another package, whose declarations are then among them.
  useEffect(() => {
    if (!files) return;
    let current = true;
    api.declarations().then(
      (declarations) => current && setState({ declarations }),
      (error) => current && setState((last) => (last.declarations ? last : { failure: messageOf(error) })),
    );
    return () => {
      current = false;
    };
  }, [api, files]);

  return state;
}

async function check(model: editor.ITextModel, models: FileModels): Promise<void> {
  const isCode = (each: editor.ITextModel) => !each.isDisposed() && each.getLanguageId() === 'typescript';
  if (!isCode(model)) return;
  const version = model.getVersionId();

  const uris = [...models.values()].flatMap((file) => (isCode(file.model) ? file.model.uri : []));
  const worker = await (await getTypeScriptWorker())(...uris);
  const name = model.uri.toString();
  // One syntax error makes dozens of type errors, which would bury it.
  const parses = (await worker.getSyntacticDiagnostics(name)).length === 0;
  const found = parses && !model.isDisposed() ? await worker.getSemanticDiagnostics(name) : [];
  if (model.isDisposed() || model.getVersionId() !== version) return;

  const markers = found.map(({ start = 0, length = 1, code, messageText }) => ({
    ...Range.fromPositions(model.getPositionAt(start), model.getPositionAt(start + length)),
    severity: MarkerSeverity.Warning,
    code: String(code),
    message: flatten(messageText),
  }));
  editor.setModelMarkers(model, 'types', markers);
}

function flatten(message: Diagnostic['messageText'], indent = ''): string {
  if (typeof message === 'string') return message;
  const details = (message.next ?? []).map((next) => flatten(next, `${indent}  `));
  return [indent + message.messageText, ...details].join('\n');
}
