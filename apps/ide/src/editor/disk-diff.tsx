import { editor } from 'monaco-editor/editor';
import { useEffect, useRef } from 'react';
import type { FileModel } from './file-model.ts';
import { editorOptions } from './monaco.ts';

/** The file on disk beside the user's text, which stays editable so that the two can be merged. */
export function DiskDiff({ file, diskText }: { file: FileModel; diskText: string }) {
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
      ignoreTrimWhitespace: false,
      hideUnchangedRegions: { enabled: true },
      originalAriaLabel: 'On disk',
      modifiedAriaLabel: 'Your version',
    });
    const comparison = view.createViewModel({ original, modified: file.model });
    view.setModel(comparison);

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
  }, [file, diskText]);

  return (
    <section className="disk-diff" aria-label="Differences">
      <header>
        <span>On disk</span>
        <span>Your version</span>
      </header>
      <div ref={container} className="monaco-container" />
    </section>
  );
}
