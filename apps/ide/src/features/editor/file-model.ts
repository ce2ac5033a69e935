import { editor, Range } from 'monaco-editor/editor';
import { LineMarks } from '../../ui/monaco/line-marks.ts';
import { languageOf, uriOf } from '../../ui/monaco/models.ts';
import { changeBetween } from '../../ui/monaco/text-change.ts';

/** What Monaco holds of one workspace file: its text with undo history, its marks and the place in it. */
export class FileModel {
  readonly model: editor.ITextModel;
  readonly marks: LineMarks;
  viewState: editor.ICodeEditorViewState | null = null;
  /** The document's text. The model's may differ from it, because Monaco evens out line endings. */
  #text: string;
  #replacing = false;

  constructor(path: string, text: string, onEdit: (text: string) => void) {
    this.#text = text;
    this.model = editor.createModel(text, languageOf(path), uriOf(path));
    this.model.detectIndentation(true, 2);
    this.marks = new LineMarks(this.model);
    this.model.onDidChangeContent(() => {
      if (this.#replacing) return;
      this.#text = this.model.getValue();
      onEdit(this.#text);
    });
  }

  /** Takes text from outside the editor, as one small edit: the cursor stays put, and it can be undone. */
  replaceText(text: string): void {
    if (text === this.#text) return;
    this.#text = text;
    const { model } = this;
    const { CRLF, LF } = editor.EndOfLineSequence;

    this.#replacing = true;
    model.pushStackElement();
    model.pushEOL(text.includes('\r\n') ? CRLF : LF);
    const change = changeBetween(model.getValue(), text.replace(/\r\n?|\n/g, model.getEOL()));
    const range = Range.fromPositions(model.getPositionAt(change.start), model.getPositionAt(change.end));
    model.pushEditOperations(null, [{ range, text: change.text }], () => null);
    model.pushStackElement();
    this.#replacing = false;
    this.marks.redraw();
  }
}
