import type { SpecFailure } from '@driverbench/protocol';
import type { editor } from 'monaco-editor/editor';
import { useEffect } from 'react';
import { editorOptions } from '../../ui/monaco/models.ts';
import { topOf } from './editor-layer.ts';
import type { SpecOutcome } from './spec-outcomes.ts';
import { TraceButton } from './spec-trace.tsx';

const { lineHeight } = editorOptions;
/** More lines than this scroll. */
const MOST_LINES = 10;
const PADDING = 14;

interface FailureZoneProps {
  view: editor.ICodeEditor;
  outcome: SpecOutcome;
  failure: SpecFailure;
}

/** Makes room under the line at which a spec failed, for the message and the way to the trace. */
export function FailureZone({ view, outcome, failure: { message, source } }: FailureZoneProps) {
  const { line } = source;
  // The first line is written after the code. A message with no more may not fit there.
  const detail = message.slice(message.indexOf('\n') + 1);
  const height = Math.min(detail.split('\n').length, MOST_LINES) * lineHeight + PADDING;

  useEffect(() => {
    let id = '';
    view.changeViewZones((zones) => {
      id = zones.addZone({
        afterLineNumber: line,
        heightInPx: height,
        domNode: document.createElement('div'),
      });
    });
    return () => view.changeViewZones((zones) => zones.removeZone(id));
  }, [view, line, height]);

  const top = topOf(view, line, height + lineHeight);
  if (top === undefined) return null;
  const { contentLeft, contentWidth, verticalScrollbarWidth } = view.getLayoutInfo();
  const width = contentWidth - verticalScrollbarWidth;

  return (
    <fieldset
      aria-label={`Failure at line ${line}`}
      className="failure-zone"
      style={{ top: top + lineHeight, left: contentLeft, width, height }}
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long message scrolls, also from the keyboard. */}
      <pre tabIndex={0}>{detail}</pre>
      <TraceButton outcome={outcome} />
    </fieldset>
  );
}
