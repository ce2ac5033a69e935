import { History } from 'lucide-react';
import { useDocuments, useTabs, useUnsaved, useWorkingSet } from '../../data/documents/working-set.ts';
import { Slot } from '../../data/registry.tsx';
import { useOnline } from '../../data/server/session.ts';
import { Notice } from '../../ui/notice.tsx';
import { shortcutLabel } from '../../ui/shortcut.ts';
import { FileModelsContext, useNewFileModels } from './file-models.ts';
import { FileView } from './file-view.tsx';
import { FormatNotice } from './formatter.tsx';
import { useInlineValues } from './inline-values.ts';
import { Problems } from './problems.tsx';
import { useQuickFixes } from './quick-fixes.ts';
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

  return (
    <section aria-label="Editor" className="editor-pane">
      <header>
        <TabBar />
        {active !== undefined && models.has(active) && (
          <>
            <SaveButton path={active} />
            <Slot name="editor.toolbar" props={{ path: active }} />
            <HistoryButton path={active} />
          </>
        )}
      </header>
      {typesFailure && <Notice tone="warn">Completion and type checks are off. {typesFailure}</Notice>}
      {fixFailure && <Notice tone="error">The secret was not encrypted. {fixFailure}</Notice>}
      <FormatNotice />
      <Slot name="editor.decorations" props={{ models }} />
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

function SaveButton({ path }: { path: string }) {
  const { documents } = useWorkingSet();
  const unsaved = useUnsaved(path);
  const phase = useDocuments((state) => state.transfers.get(path)?.phase);

  return (
    <>
      <span role="status" className="muted">
        {phase === 'saving' && 'Saving…'}
        {phase === 'saved' && !unsaved && 'Saved'}
      </span>
      <button
        type="button"
        className={unsaved ? 'button primary' : 'button'}
        aria-keyshortcuts="Control+S Meta+S"
        onClick={() => documents.save(path)}
      >
        Save <kbd aria-hidden>{shortcutLabel('Mod+S')}</kbd>
      </button>
    </>
  );
}

function HistoryButton({ path }: { path: string }) {
  const { showHistory, focus } = useWorkingSet().tabs.getState();
  const shown = useTabs((tabs) => tabs.historyOf === path);
  const online = useOnline();
  return (
    <button
      type="button"
      className="button"
      aria-pressed={shown}
      disabled={!online && !shown}
      onClick={() => (shown ? focus : showHistory)(path)}
    >
      <History /> History
    </button>
  );
}
