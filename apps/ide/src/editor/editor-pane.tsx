import './editor.css';
import { useQuickFixes } from '../definitions/quick-fixes.ts';
import { useTabs } from '../documents/desk.ts';
import { HistoryButton } from '../history/history-button.tsx';
import { Problems } from '../problems/problems.tsx';
import { RunButton } from '../specs/run-button.tsx';
import { useSpecMarks } from '../specs/spec-marks.ts';
import { Notice } from '../ui/notice.tsx';
import { FileModelsContext, useNewFileModels } from './file-models.ts';
import { FileView } from './file-view.tsx';
import { FormatNotice } from './format-notice.tsx';
import { useInlineValues } from './inline-values.ts';
import { SaveButton } from './save-button.tsx';
import { useSchemaHelp } from './schema-help.ts';
import { useServerMarks } from './server-marks.ts';
import { TabBar } from './tab-bar.tsx';
import { useTypeWarnings } from './type-warnings.ts';

export function EditorPane() {
  const active = useTabs((tabs) => tabs.active);
  const models = useNewFileModels();
  const typesFailure = useTypeWarnings(models);
  useServerMarks(models);
  const fixFailure = useQuickFixes();
  useInlineValues(models);
  useSchemaHelp();
  useSpecMarks(models);

  return (
    <section aria-label="Editor" className="editor-pane">
      <header>
        <TabBar />
        {active !== undefined && models.has(active) && (
          <>
            <SaveButton path={active} />
            <RunButton path={active} />
            <HistoryButton path={active} />
          </>
        )}
      </header>
      {typesFailure && <Notice tone="warn">Completion and type checks are off. {typesFailure}</Notice>}
      {fixFailure && <Notice tone="error">The secret was not encrypted. {fixFailure}</Notice>}
      <FormatNotice />
      <FileModelsContext value={models}>
        {active === undefined ? (
          <p className="empty">Choose a module or a file in the Workspace panel.</p>
        ) : (
          <FileView path={active} />
        )}
      </FileModelsContext>
      <Problems />
    </section>
  );
}
