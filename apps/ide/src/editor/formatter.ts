import { type IDisposable, languages, Range } from 'monaco-editor/editor';
import type { Options } from 'prettier';
import { changeBetween } from './text-change.ts';

/** The style of the demo and the templates. */
const STYLE: Options = { singleQuote: true, printWidth: 100, endOfLine: 'auto' };

async function format(text: string, language: string): Promise<string> {
  const [prettier, babel, estree] = await Promise.all([
    import('prettier/standalone'),
    import('prettier/plugins/babel'),
    import('prettier/plugins/estree'),
  ]);
  const parser = language === 'json' ? 'json' : 'babel-ts';
  return prettier.format(text, { ...STYLE, parser, plugins: [babel, estree] });
}

/** Makes Monaco's "Format Document" use Prettier, which is loaded on first use. */
export function registerFormatter(onFailure: (reason: string) => void): IDisposable {
  return languages.registerDocumentFormattingEditProvider(['typescript', 'json'], {
    async provideDocumentFormattingEdits(model) {
      const before = model.getValue();
      try {
        const { start, end, text } = changeBetween(before, await format(before, model.getLanguageId()));
        return [{ range: Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end)), text }];
      } catch (error) {
        // The lines after the first quote the source.
        onFailure(String(error instanceof Error ? error.message : error).split('\n')[0] ?? '');
        return [];
      }
    },
  });
}
