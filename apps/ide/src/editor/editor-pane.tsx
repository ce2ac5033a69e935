import './editor.css';
import { useTabs } from '../documents/desk.ts';
import { Notice } from '../ui/notice.tsx';
import { FileModelsContext, useNewFileModels } from './file-models.ts';
import { FileView } from './file-view.tsx';
import { Problems } from './problems.tsx';
import { SaveButton, useSaveShortcut } from './save-button.tsx';
import { useServerMarks } from './server-marks.ts';
import { TabBar } from './tab-bar.tsx';
import { useTypeWarnings } from './type-warnings.ts';

export function EditorPane() {
  const active = useTabs((tabs) => tabs.active);
  const models = useNewFileModels();
  const typesFailure = useTypeWarnings(models);
  useServerMarks(models);
  useSaveShortcut();

  return (
    <section aria-label="Editor" className="editor-pane">
      <header>
        <TabBar />
        {active !== undefined && models.has(active) && <SaveButton path={active} />}
      </header>
      {typesFailure && <Notice tone="warn">Completion and type checks are off. {typesFailure}</Notice>}
      <FileModelsContext value={models}>
        {active === undefined ? (
          <p className="empty">Choose a module or a file on the left.</p>
        ) : (
          <FileView path={active} />
        )}
      </FileModelsContext>
      <Problems />
    </section>
  );
}
