import type { editor } from 'monaco-editor/editor';
import { useEffect, useReducer, useState } from 'react';

/**
 * An element that lies over the editor, and a render whenever lines move under it. Monaco hides its own margin
 * and zones from screen readers and from the Tab key, so controls go here.
 */
export function useEditorLayer(view: editor.ICodeEditor): HTMLElement {
  const [layer] = useState(() => Object.assign(document.createElement('div'), { className: 'spec-layer' }));
  const [, redraw] = useReducer((count: number) => count + 1, 0);

  useEffect(() => {
    const widget = { getId: () => 'specs', getDomNode: () => layer, getPosition: () => null };
    view.addOverlayWidget(widget);
    const listeners = [
      view.onDidScrollChange,
      view.onDidLayoutChange,
      view.onDidChangeModel,
      view.onDidChangeViewZones,
      view.onDidChangeHiddenAreas,
    ].map((listen) => listen(redraw));
    redraw();
    return () => {
      for (const listener of listeners) listener.dispose();
      view.removeOverlayWidget(widget);
    };
  }, [view, layer]);

  return layer;
}

/** The pixels from the top of the layer to a line. None if it is folded away, or further than `slack` out of view. */
export function topOf(view: editor.ICodeEditor, line: number, slack = 0): number | undefined {
  const ranges = view.getVisibleRanges();
  const isInGap = ranges.some(
    (range, index) => line > range.endLineNumber && line < (ranges[index + 1]?.startLineNumber ?? 0),
  );
  const top = view.getTopForLineNumber(line) - view.getScrollTop();
  return isInGap || top < -slack || top > view.getLayoutInfo().height ? undefined : top;
}
