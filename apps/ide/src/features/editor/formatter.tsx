import { type IDisposable, languages, Range } from 'monaco-editor/editor';
import type { Options } from 'prettier';
import { useEffect, useState } from 'react';
import { useDocuments, useTabs, useWorkingSet } from '../../data/documents/working-set.ts';
import { changeBetween } from '../../ui/monaco/text-change.ts';
import { Notice } from '../../ui/notice.tsx';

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
function registerFormatter(onFailure: (reason: string) => void): IDisposable {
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

/** Provides formatting, and says why it failed until the text changes. */
export function FormatNotice() {
  const { documents, tabs } = useWorkingSet();
  const active = useTabs((state) => state.active);
  const text = useDocuments((state) => state.documents.get(active ?? '')?.text);
  const [failure, setFailure] = useState<{ reason: string; text: string | undefined }>();

  useEffect(() => {
    const formatter = registerFormatter((reason) =>
      setFailure({ reason, text: documents.get(tabs.getState().active ?? '')?.text }),
    );
    return () => formatter.dispose();
  }, [documents, tabs]);

  if (!failure || failure.text !== text) return null;
  return (
    <Notice tone="warn">
      <strong>The file was not formatted.</strong> {failure.reason}
    </Notice>
  );
}
