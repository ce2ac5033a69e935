import { editor, Range } from 'monaco-editor/editor';
import { movedLine } from './text-change.ts';

/** Something that the server has to say about a line. */
export interface LineMark {
  line: number;
  /** How the line reads on disk, by which to find it among unsaved edits. */
  text: string | undefined;
  severity: 'error' | 'warning';
  message: string;
}

const INLINE_LENGTH = 160;

/** Tints marked lines and writes the message after them. A mark moves with its line as the user types. */
export class LineMarks {
  #drawn = new Map<string, { mark: LineMark; decorations: string[] }>();

  constructor(private readonly model: editor.ITextModel) {}

  /** A mark that is already drawn stays where edits have taken it. */
  set(marks: LineMark[]): void {
    if (this.model.isDisposed()) return;
    const wanted = new Map(marks.map((mark) => [`${mark.line} ${mark.severity} ${mark.message}`, mark]));

    for (const [key, { decorations }] of this.#drawn) {
      if (wanted.has(key)) continue;
      this.model.deltaDecorations(decorations, []);
      this.#drawn.delete(key);
    }
    for (const [key, mark] of wanted) {
      if (!this.#drawn.has(key))
        this.#drawn.set(key, {
          mark,
          decorations: this.model.deltaDecorations([], [this.#decorationOf(mark)]),
        });
    }
  }

  /** Finds each mark's line again, after an edit too broad for marks to follow. */
  redraw(): void {
    const marks = [...this.#drawn.values()].map(({ mark }) => mark);
    this.set([]);
    this.set(marks);
  }

  #decorationOf({ line, text, severity, message }: LineMark): editor.IModelDeltaDecoration {
    const moved = movedLine(this.model.getLinesContent(), line, text);
    const { lineNumber, column } = this.model.validatePosition({ lineNumber: moved, column: Infinity });
    const headline = message.split('\n', 1).join('').slice(0, INLINE_LENGTH);
    // The message may quote a device, so Markdown gets it as an indented code block.
    const hover = { value: message.replace(/^/gm, '    ') };
    return {
      range: new Range(lineNumber, 1, lineNumber, column),
      options: {
        isWholeLine: true,
        showIfCollapsed: true,
        stickiness: editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
        className: `marked-line marked-${severity}`,
        glyphMarginClassName: `marked-glyph marked-${severity}`,
        glyphMarginHoverMessage: hover,
        after: {
          content: `   ${headline}`,
          inlineClassName: `marked-message marked-${severity}`,
          cursorStops: editor.InjectedTextCursorStops.None,
        },
        overviewRuler: {
          color: { id: severity === 'error' ? 'editorError.foreground' : 'editorWarning.foreground' },
          position: editor.OverviewRulerLane.Full,
        },
      },
    };
  }
}
