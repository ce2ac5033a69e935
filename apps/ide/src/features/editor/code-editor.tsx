import { editor } from 'monaco-editor/editor';
import { useEffect, useRef, useState } from 'react';
import { useTabs } from '../../data/documents/working-set.ts';
import { Slot } from '../../data/registry.tsx';
import { editorOptions, pathOfUri } from '../../ui/monaco/models.ts';
import type { FileModel } from './file-model.ts';

interface CodeEditorProps {
  file: Pick<FileModel, 'model' | 'viewState'>;
  readOnly?: boolean;
}

export function CodeEditor({ file, readOnly = false }: CodeEditorProps) {
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<editor.IStandaloneCodeEditor>();
  const target = useTabs((tabs) => tabs.target);
  const revealed = useTabs((tabs) => tabs.revealed);

  useEffect(() => {
    if (!container.current) return;
    const created = editor.create(container.current, { ...editorOptions, model: null });
    setView(created);
    // Monaco measures characters once, perhaps in the fallback font.
    void document.fonts.load(`1em ${editorOptions.fontFamily}`).finally(editor.remeasureFonts);
    return () => created.dispose();
  }, []);

  useEffect(() => {
    if (!view || file.model.isDisposed()) return;
    view.setModel(file.model);
    view.updateOptions({ readOnly, ariaLabel: `Source of ${pathOfUri(file.model.uri)}` });
    view.restoreViewState(file.viewState);
    return () => {
      file.viewState = view.saveViewState() ?? file.viewState;
    };
  }, [view, file, readOnly]);

  useEffect(() => {
    if (!view || target?.file !== pathOfUri(file.model.uri)) return;
    if ('line' in target) {
      const position = { lineNumber: target.line, column: target.column };
      view.setPosition(position);
      view.revealPositionInCenterIfOutsideViewport(position, editor.ScrollType.Immediate);
    }
    view.focus();
    revealed();
  }, [view, file, target, revealed]);

  const path = pathOfUri(file.model.uri);
  return (
    <>
      <div ref={container} className="monaco-container" />
      {view && <Slot key={path} name="editor.overlay" props={{ view, path }} />}
    </>
  );
}
