import type { editor } from 'monaco-editor/editor';
import { useMemo } from 'react';
import { CodeEditor } from './code-editor.tsx';

/** Where "Go to definition" leads when it leaves the workspace. */
export function DeclarationView({ model }: { model: editor.ITextModel }) {
  const file = useMemo(() => ({ model, viewState: null }), [model]);
  return (
    <>
      <p role="status" className="file-note">
        Read-only: these declarations are not a file of the workspace.
      </p>
      <CodeEditor file={file} readOnly />
    </>
  );
}
