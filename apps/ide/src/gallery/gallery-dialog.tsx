import './gallery.css';
import { type KeyboardEvent, useState } from 'react';
import { useStore } from 'zustand';
import { FormDialog } from '../dialogs/form-dialog.tsx';
import { useTabs } from '../documents/desk.ts';
import { TextField } from '../forms/field.tsx';
import { useRequest } from '../forms/request.ts';
import { useRouter } from '../router.ts';
import { useSession } from '../session/session.ts';
import { searchCatalogue } from './catalogue-search.ts';
import { EntryDetail } from './entry-detail.tsx';

/** The library's drivers, to read about and to add to the workspace. */
export function GalleryDialog() {
  const { api } = useSession();
  const navigate = useStore(useRouter(), (router) => router.navigate);
  const focus = useTabs((tabs) => tabs.focus);
  const catalogue = useRequest(api.catalogue, { once: true });
  const [query, setQuery] = useState('');
  const [chosen, setChosen] = useState<string>();
  const [folder, setFolder] = useState('drivers');

  const entries = searchCatalogue(catalogue.value?.drivers ?? [], query);
  const entry = entries.find(({ id }) => id === chosen) ?? entries[0];
  const absence = catalogue.value
    ? `No driver matches “${query.trim()}”.`
    : (catalogue.failure ?? 'Loading…');

  async function add() {
    if (!entry) return;
    const { module, driver } = await api.addFromLibrary(entry.id, { folder });
    navigate({ view: 'module', id: module });
    return () => focus(driver);
  }

  function enterList(event: KeyboardEvent<HTMLInputElement>) {
    // Enter would submit, and so add a driver that has not been read about.
    if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
    event.preventDefault();
    event.currentTarget.form?.querySelector<HTMLElement>(':checked')?.focus();
  }

  return (
    <FormDialog
      title="Driver library"
      action="Add to the workspace"
      className="gallery"
      disabled={!entry}
      onSubmit={add}
    >
      <label className="field">
        <input
          type="search"
          aria-label="Search the library"
          placeholder="Search by make, protocol or kind of device"
          spellCheck={false}
          value={query}
          onChange={({ target }) => setQuery(target.value)}
          onKeyDown={enterList}
        />
      </label>
      <div className="shelves">
        {entry ? (
          <>
            <fieldset className="choices" aria-label="Drivers">
              {entries.map(({ id, name, category }) => (
                <label key={id}>
                  <input type="radio" name="entry" checked={id === entry.id} onChange={() => setChosen(id)} />
                  <span className="message">{name}</span> <span className="aside">{category}</span>
                </label>
              ))}
            </fieldset>
            <EntryDetail entry={entry} />
          </>
        ) : (
          <p role="status" className="empty">
            {absence}
          </p>
        )}
      </div>
      <TextField
        required
        label="Folder"
        hint="The copies are yours to edit. No file is overwritten."
        value={folder}
        onChange={setFolder}
      />
    </FormDialog>
  );
}
