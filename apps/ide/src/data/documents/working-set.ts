import type { Diagnostic, Move } from '@driverbench/protocol';
import { useEffect, useMemo } from 'react';
import { createStore, type StoreApi, useStore } from 'zustand';
import { requiredContext } from '../../ui/required-context.ts';
import { useServer, useSession } from '../server/session.ts';
import { Documents, type DocumentsState, isUnsaved } from './documents.ts';
import { Drafts } from './drafts.ts';
import { createTabs, type Tabs } from './tabs.ts';

/** What the page's own type checker found in each file that it has read, unsaved edits included. */
export type Findings = ReadonlyMap<string, Diagnostic[]>;

interface ProblemState {
  findings: Findings;
  /** Whether the user last opened or closed the list, and what the server had reported by then. */
  choice?: { open: boolean; over: Diagnostic[] };
}

/** The files that the user is working on: their text, their tabs and what the page's type checker found in them. */
export interface WorkingSet {
  documents: Documents;
  tabs: StoreApi<Tabs>;
  problems: StoreApi<ProblemState>;
}

export function useNewWorkingSet(): WorkingSet {
  const { api, socket } = useSession();
  const files = useServer((server) => server.files);
  const workingSet = useMemo(
    () => ({
      documents: new Documents(api, new Drafts([sessionStorage, localStorage])),
      tabs: createTabs(),
      problems: createStore<ProblemState>(() => ({ findings: new Map() })),
    }),
    [api],
  );

  useEffect(() => {
    if (files) void workingSet.documents.sync(files);
  }, [workingSet, files]);

  useEffect(() => {
    function follow(list: Move[]) {
      const moves = new Map(list.map(({ from, to }) => [from, to]));
      workingSet.documents.follow(moves);
      workingSet.tabs.getState().follow(moves);
    }
    socket.on('moved', follow);
    return () => void socket.off('moved', follow);
  }, [workingSet, socket]);

  useEffect(() => {
    // Unsaved text always has a tab, also when it comes from a restored draft or a rename across files.
    const showUnsaved = ({ documents }: DocumentsState) => {
      for (const [path, document] of documents) if (isUnsaved(document)) workingSet.tabs.getState().add(path);
    };
    showUnsaved(workingSet.documents.store.getState());
    return workingSet.documents.store.subscribe(showUnsaved);
  }, [workingSet]);

  useEffect(() => {
    const warn = (event: Event) => workingSet.documents.drafts.atRisk && event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [workingSet]);

  return workingSet;
}

/** Asks before it drops unsaved edits. */
export function closeTab({ documents, tabs }: WorkingSet, path: string): void {
  const document = documents.get(path);
  if (document && isUnsaved(document) && !confirm(`Discard your unsaved edits to ${path}?`)) return;
  documents.revert(path);
  tabs.getState().close(path);
}

export const [WorkingSetContext, useWorkingSet] = requiredContext<WorkingSet>('WorkingSetContext');

export function useDocuments<Slice>(select: (state: DocumentsState) => Slice): Slice {
  return useStore(useWorkingSet().documents.store, select);
}

export function useTabs<Slice>(select: (tabs: Tabs) => Slice): Slice {
  return useStore(useWorkingSet().tabs, select);
}

export function useUnsaved(path: string): boolean {
  return useDocuments(({ documents }) => {
    const document = documents.get(path);
    return document !== undefined && isUnsaved(document);
  });
}
