import { CaseSensitive, Regex, WholeWord } from 'lucide-react';
import { useDeferredValue, useMemo, useState } from 'react';
import { useDocuments, useTabs } from '../../data/documents/working-set.ts';
import { type Command, useShowPanel } from '../../data/registry.tsx';
import { messageOf } from '../../ui/errors.ts';
import { count } from '../../ui/formatting.ts';
import { MAX_MATCHES, type Match, type Query, searchFiles } from './text-search.ts';

const SEARCH_FIELD_ID = 'search-in-files';
const OPTIONS = [
  ['matchCase', 'Match case', CaseSensitive],
  ['wholeWord', 'Whole word', WholeWord],
  ['regex', 'Regular expression', Regex],
] as const;

/** It reads the page's own documents: so it sees unsaved text, and never a secret. */
function useMatches(query: Query): { matches: Match[]; files: string[]; summary: string } {
  const documents = useDeferredValue(useDocuments((state) => state.documents));

  return useMemo(() => {
    const none = { matches: [], files: [] };
    if (query.text === '') return { ...none, summary: 'Searches every file, with your unsaved edits.' };
    try {
      const matches = searchFiles(documents, query);
      const files = [...new Set(matches.map(({ file }) => file))];
      const found = `${count(matches.length, 'result')} in ${count(files.length, 'file')}`;
      return { matches, files, summary: matches.length === MAX_MATCHES ? `The first ${found}` : found };
    } catch (error) {
      return { ...none, summary: messageOf(error) };
    }
  }, [documents, query]);
}

export function SearchPanel() {
  const [query, setQuery] = useState<Query>({ text: '', matchCase: false, wholeWord: false, regex: false });
  const { matches, files, summary } = useMatches(useDeferredValue(query));

  return (
    <section aria-label="Search" className="sidebar search">
      <div className="field">
        <input
          id={SEARCH_FIELD_ID}
          type="search"
          aria-label="Search in files"
          placeholder="Search"
          spellCheck={false}
          value={query.text}
          onChange={({ target }) => setQuery({ ...query, text: target.value })}
        />
        {OPTIONS.map(([option, label, Icon]) => (
          <button
            key={option}
            type="button"
            className="icon-button"
            aria-label={label}
            title={label}
            aria-pressed={query[option]}
            onClick={() => setQuery({ ...query, [option]: !query[option] })}
          >
            <Icon />
          </button>
        ))}
      </div>
      <p role="status" className="muted">
        {summary}
      </p>
      {files.map((path) => (
        <FileMatches key={path} path={path} matches={matches.filter(({ file }) => file === path)} />
      ))}
    </section>
  );
}

function FileMatches({ path, matches }: { path: string; matches: Match[] }) {
  const reveal = useTabs((tabs) => tabs.reveal);
  return (
    <>
      <h2>{path}</h2>
      <ul aria-label={path}>
        {matches.map(({ excerpt: [before, found, after], ...location }) => (
          <li key={`${location.line}:${location.column}`}>
            <button type="button" className="item" onClick={() => reveal(location)}>
              <span className="name">
                {before}
                <mark>{found}</mark>
                {after}
              </span>
              <span className="aside">{location.line}</span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

export function useSearchCommands(): Command[] {
  const showPanel = useShowPanel();

  function run() {
    showPanel('Search');
    const field = document.getElementById(SEARCH_FIELD_ID);
    if (!(field instanceof HTMLInputElement)) return;
    field.focus();
    field.select();
  }
  return [{ name: 'Search in files', keys: 'Mod+Shift+F', run }];
}
