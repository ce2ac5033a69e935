import { useDocuments, useTabs } from '../../data/documents/working-set.ts';
import type { Command } from '../../data/registry.tsx';
import { useDialogs } from '../../ui/dialogs/dialog-host.tsx';
import { DeleteDialog } from './delete-dialog.tsx';
import { DriverDialog } from './driver-dialog.tsx';
import { GalleryDialog } from './gallery-dialog.tsx';
import { NewFileDialog, RenameDialog } from './path-dialogs.tsx';
import { RestoreDialog } from './restore-dialog.tsx';

export function useFileActions() {
  const { show } = useDialogs();
  return {
    createDriver: () => show(<DriverDialog />),
    browseLibrary: () => show(<GalleryDialog />),
    create: (folder = 'drivers/') => show(<NewFileDialog folder={folder} />),
    rename: (path: string) => show(<RenameDialog from={path} />),
    remove: (path: string) => show(<DeleteDialog path={path} />),
    restore: () => show(<RestoreDialog />),
  };
}

export function useFileCommands(): Command[] {
  const actions = useFileActions();
  const path = useTabs((tabs) => tabs.active) ?? '';
  const showHistory = useTabs((tabs) => tabs.showHistory);
  const disabled = useDocuments(({ documents }) => !documents.get(path)?.disk);

  return [
    { name: 'New driver', run: actions.createDriver },
    { name: 'Add a driver from the library', run: actions.browseLibrary },
    { name: 'New file', run: () => actions.create() },
    { name: 'Rename the file', disabled, run: () => actions.rename(path) },
    { name: 'Delete the file', disabled, run: () => actions.remove(path) },
    { name: "Show the file's history", disabled, run: () => showHistory(path) },
    { name: 'Restore a deleted file', run: actions.restore },
  ];
}
