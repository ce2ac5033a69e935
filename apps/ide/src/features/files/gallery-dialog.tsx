import type { CatalogueEntry } from '@driverbench/protocol';
import { TriangleAlert } from 'lucide-react';
import { type KeyboardEvent, useState } from 'react';
import { useStore } from 'zustand';
import { useTabs } from '../../data/documents/working-set.ts';
import { useRouter } from '../../data/router.tsx';
import { useRequest } from '../../data/server/request.ts';
import { useSession } from '../../data/server/session.ts';
import { FormDialog } from '../../ui/dialogs/form-dialog.tsx';
import { TextField } from '../../ui/field.tsx';
import { fileName } from '../../ui/formatting.ts';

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
  const placeholder = catalogue.value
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
      <div className="gallery-body">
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
            {placeholder}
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

/** The entries that have every word of `query`, by category and then by name. */
function searchCatalogue(entries: CatalogueEntry[], query: string): CatalogueEntry[] {
  const words = query.toLowerCase().split(/\s+/);
  return entries
    .filter(({ id, name, description, category, document }) => {
      const text = [id, name, description, category, document].join(' ').toLowerCase();
      return words.every((word) => text.includes(word));
    })
    .sort((a, b) => a.category.localeCompare(b.category) || a.name.localeCompare(b.name));
}

function EntryDetail({ entry }: { entry: CatalogueEntry }) {
  const { name, description, document, testedOnHardware, files, settings, module } = entry;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also from the keyboard.
    <article aria-label={name} className="entry-detail" tabIndex={0}>
      <h3>{name}</h3>
      <p>{description}</p>
      {!testedOnHardware && (
        <p className="untested">
          <TriangleAlert className="tone-warn" />
          <span>
            <strong>Not tested on hardware.</strong> Try it before you rely on it.
          </span>
        </p>
      )}
      <dl>
        {document && (
          <>
            <dt>Follows</dt>
            <dd>{document}</dd>
          </>
        )}
        <dt>Adds</dt>
        <dd>
          {module.simulate ? 'A module that talks to a simulator' : 'A module, for you to put in a system'}
        </dd>
        <dt>Copies</dt>
        <dd>{files.map(fileName).join(', ')}</dd>
        {settings.length > 0 && <dt>On site</dt>}
        {settings.map(({ key, label, help, required }) => (
          <dd key={key}>
            {label}
            {required && ' (required)'}. <span className="muted">{help}</span>
          </dd>
        ))}
      </dl>
    </article>
  );
}
