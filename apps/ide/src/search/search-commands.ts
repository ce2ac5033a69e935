import type { Command } from '../commands/command.ts';
import { useDock } from '../dock/dock-control.ts';

export const SEARCH_FIELD_ID = 'search-in-files';

export function useSearchCommands(): Command[] {
  const dock = useDock();

  function run() {
    dock.show('Search');
    const field = document.getElementById(SEARCH_FIELD_ID);
    if (!(field instanceof HTMLInputElement)) return;
    field.focus();
    field.select();
  }
  return [{ name: 'Search in files', keys: 'Mod+Shift+F', run }];
}
