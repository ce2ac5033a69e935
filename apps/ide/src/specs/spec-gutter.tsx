import './specs.css';
import type { editor } from 'monaco-editor/editor';
import { useMemo } from 'react';
import { createPortal } from 'react-dom';
import { useDocuments } from '../documents/desk.ts';
import { editorOptions, pathOfUri } from '../editor/monaco.ts';
import { topOf, useEditorLayer } from './editor-layer.ts';
import { FailureZone } from './failure-zone.tsx';
import { useRunSpecs, useSpecs, useStandings } from './spec-context.ts';
import { specStarts } from './spec-starts.ts';
import { isAmong, verdictOf } from './spec-verdict.ts';

/** Beside each spec, a button that runs it and shows how it last ended. Under a failed line, why. */
export function SpecGutter({ view, file }: { view: editor.ICodeEditor; file: string }) {
  const layer = useEditorLayer(view);
  const text = useDocuments(({ documents }) => documents.get(file)?.text ?? '');
  const starts = useMemo(() => specStarts(text), [text]);
  const standings = useStandings().filter(({ outcome }) => outcome.file === file);
  const running = useSpecs((state) => state.running);
  const run = useRunSpecs();
  // The editor takes its model after this first renders.
  const uri = view.getModel()?.uri;
  if (!uri || pathOfUri(uri) !== file) return null;

  const buttons = starts.map(({ line, name }) => {
    const top = topOf(view, line, editorOptions.lineHeight);
    if (top === undefined) return null;
    const own = standings.filter((standing) => standing.line === line);
    const { label, icon: Icon, className } = verdictOf(own, isAmong(running, file, line));
    const title = `Run ${name === undefined ? `the spec at line ${line}` : `“${name}”`} (${label})`;
    return (
      <button
        key={line}
        type="button"
        className={`spec-glyph ${className}`}
        style={{ top }}
        aria-label={title}
        title={title}
        onClick={() => run({ file, line })}
      >
        <Icon />
      </button>
    );
  });

  // Specs that share a function can fail on the same line. The first has the room under it.
  const failures = standings.flatMap(({ outcome, stale }) =>
    !stale && outcome.failure?.source.file === file ? { outcome, failure: outcome.failure } : [],
  );
  const zones = [...new Map(failures.toReversed().map((each) => [each.failure.source.line, each]))].map(
    ([line, each]) => <FailureZone key={line} view={view} {...each} />,
  );

  return createPortal(
    <>
      {buttons}
      {zones}
    </>,
    layer,
  );
}
