import { roleOfFile } from '@driverbench/protocol';
import type { editor } from 'monaco-editor/editor';
import { useEffect, useMemo } from 'react';
import { createPortal } from 'react-dom';
import { useDocuments } from '../../data/documents/working-set.ts';
import type { SlotProps } from '../../data/registry.tsx';
import { LineMarks } from '../../ui/monaco/line-marks.ts';
import { editorOptions, pathOfUri } from '../../ui/monaco/models.ts';
import { topOf, useEditorLayer } from './editor-layer.ts';
import { FailureZone } from './failure-zone.tsx';
import { glyphOf, isInRuns, useRunSpecs, useSpecStatuses, useSpecs } from './spec-context.ts';
import { specStarts } from './spec-sources.ts';

export function SpecOverlay({ view, path }: SlotProps['editor.overlay']) {
  return roleOfFile(path) === 'spec' && <SpecGutter view={view} file={path} />;
}

/** Beside each spec, a button that runs it and shows how it last ended. Under a failed line, why. */
function SpecGutter({ view, file }: { view: editor.ICodeEditor; file: string }) {
  const layer = useEditorLayer(view);
  const text = useDocuments(({ documents }) => documents.get(file)?.text ?? '');
  const starts = useMemo(() => specStarts(text), [text]);
  const statuses = useSpecStatuses().filter(({ outcome }) => outcome.file === file);
  const running = useSpecs((state) => state.running);
  const run = useRunSpecs();
  // The editor takes its model after this first renders.
  const uri = view.getModel()?.uri;
  if (!uri || pathOfUri(uri) !== file) return null;

  const buttons = starts.map(({ line, name }) => {
    const top = topOf(view, line, editorOptions.lineHeight);
    if (top === undefined) return null;
    const own = statuses.filter((status) => status.line === line);
    const { label, icon: Icon, className } = glyphOf(own, isInRuns(running, file, line));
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
  const failures = statuses.flatMap(({ outcome, stale }) =>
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

/** Marks the line at which a spec failed, and the driver's line if that threw, until an edit makes it stale. */
export function SpecMarks({ models }: SlotProps['editor.decorations']) {
  const statuses = useSpecStatuses();

  useEffect(() => {
    const locations = statuses.flatMap(({ outcome: { failure, runs }, stale }) =>
      // What keeps a file from compiling is marked already.
      !failure || stale || runs === 0
        ? []
        : [failure.source, failure.driverSource].flatMap((source) =>
            source ? { ...source, message: failure.message } : [],
          ),
    );
    const drawn = [...models].flatMap(([path, { model }]) => {
      const own = new Map(
        locations.filter(({ file }) => file === path).map((location) => [location.line, location]),
      );
      if (own.size === 0) return [];
      const marks = new LineMarks(model);
      marks.set([...own.values()].map((location) => ({ ...location, text: undefined, severity: 'error' })));
      return marks;
    });
    return () => {
      for (const marks of drawn) marks.set([]);
    };
  }, [models, statuses]);
  return null;
}
