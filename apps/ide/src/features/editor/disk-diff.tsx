import { editor } from 'monaco-editor/editor';
import { useEffect, useRef } from 'react';
import { editorOptions } from '../../ui/monaco/models.ts';
import type { FileModel } from './file-model.ts';

interface DiskDiffProps {
  file: FileModel;
  diskText: string;
  /** What `diskText` is. */
  label: string;
}

/** A diff editor blanks the labels of its two sides whenever one of its options changes. */
function keepLabel(side: editor.ICodeEditor, ariaLabel: string): void {
  const apply = () =>
    side.getOption(editor.EditorOption.ariaLabel) !== ariaLabel && side.updateOptions({ ariaLabel });
  apply();
  side.onDidChangeConfiguration(apply);
}

/** A saved text beside the user's text, which stays editable so that the two can be merged. */
export function DiskDiff({ file, diskText, label }: DiskDiffProps) {
  const container = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (!container.current || file.model.isDisposed()) return;
    // The type checker takes only files whose name ends as it expects.
    const uri = file.model.uri.with({ scheme: 'disk' });
    const original = editor.createModel(diskText, file.model.getLanguageId(), uri);
    const view = editor.createDiffEditor(container.current, {
      ...editorOptions,
      useInlineViewWhenSpaceIsLimited: false,
      enableSplitViewResizing: false,
      renderOverviewRuler: false,
      // Each side is narrow, and a change at the end of a line must not be out of sight.
      diffWordWrap: 'on',
      ignoreTrimWhitespace: false,
      hideUnchangedRegions: { enabled: true },
    });
    const comparison = view.createViewModel({ original, modified: file.model });
    view.setModel(comparison);
    keepLabel(view.getOriginalEditor(), label);
    keepLabel(view.getModifiedEditor(), 'Your version');

    // Monaco throws if a model goes while a diff editor still has it.
    const release = () => {
      view.setModel(null);
      comparison.dispose();
    };
    const listener = file.model.onWillDispose(release);
    return () => {
      listener.dispose();
      release();
      view.dispose();
      original.dispose();
    };
  }, [file, diskText, label]);

  return (
    <section className="disk-diff" aria-label="Differences">
      <header>
        <span>{label}</span>
        <span>Your version</span>
      </header>
      <div ref={container} className="monaco-container" />
    </section>
  );
}
