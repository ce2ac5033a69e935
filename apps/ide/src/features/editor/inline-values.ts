import { editor, Range } from 'monaco-editor/editor';
import { useEffect } from 'react';
import { useWorkingSet } from '../../data/documents/working-set.ts';
import { useRewoundTrace } from '../../data/trace/inspection.ts';
import type { LineValue } from '../../data/trace/line-values.ts';
import { useTrace } from '../../data/trace/live-trace.ts';
import { movedLine } from '../../ui/monaco/text-change.ts';
import type { FileModels } from './file-models.ts';

const INLINE_LENGTH = 60;

/** Writes after each line that wrote state the value that it last wrote, or had written at the rewind point. */
export function useInlineValues(models: FileModels): void {
  const { documents } = useWorkingSet();
  const values = useRewoundTrace((trace) => trace.lineValues);
  // An earlier version's line numbers say nothing about the text as it is now.
  const isThisVersion = useTrace(
    ({ rewindPoint, module }) => !rewindPoint || rewindPoint.past.module?.version === module?.version,
  );

  useEffect(() => {
    const lines = isThisVersion ? [...values.values()] : [];
    const disposers = [...models].flatMap(([path, { model }]) => {
      const own = lines.filter(({ source }) => source.file === path);
      if (own.length === 0 || model.isDisposed()) return [];
      const saved =
        documents.store
          .getState()
          .documents.get(path)
          ?.disk?.text.split(/\r\n?|\n/) ?? [];
      const ids = model.deltaDecorations(
        [],
        own.flatMap((value) => decorationOf(model, value, saved)),
      );
      return () => model.isDisposed() || model.deltaDecorations(ids, []);
    });
    return () => {
      for (const dispose of disposers) dispose();
    };
  }, [models, documents, values, isThisVersion]);
}

/** None, if unsaved edits have changed the line. */
function decorationOf(
  model: editor.ITextModel,
  { source, key, value }: LineValue,
  saved: string[],
): editor.IModelDeltaDecoration[] {
  const lines = model.getLinesContent();
  const text = saved[source.line - 1];
  const line = movedLine(lines, source.line, text);
  if (text === undefined || lines[line - 1] !== text) return [];

  const label = value === undefined ? `${key} deleted` : `${key} = ${JSON.stringify(value)}`;
  const content = `  ${label.length > INLINE_LENGTH ? `${label.slice(0, INLINE_LENGTH)}…` : label}`.replace(
    /\s/g,
    ' ',
  );
  const after = {
    content,
    inlineClassName: 'inline-value',
    cursorStops: editor.InjectedTextCursorStops.None,
  };
  const stickiness = editor.TrackedRangeStickiness.GrowsOnlyWhenTypingAfter;
  return [{ range: new Range(line, 1, line, text.length + 1), options: { after, stickiness } }];
}
