import { useMemo } from 'react';
import { useStore } from 'zustand';
import { useDesk } from '../documents/desk.ts';
import { useServer } from '../session/session.ts';
import { mergeProblems } from './merged-problems.ts';

/** The whole workspace's problems. The list opens by itself for a saved file's, never as one types. */
export function useProblemList() {
  const store = useDesk().problems;
  const { findings, choice } = useStore(store);
  const saved = useServer((server) => server.diagnostics);
  const problems = useMemo(() => mergeProblems(saved, findings), [saved, findings]);

  // Closing the list holds only until the server has something new to say.
  const open = choice?.open || (saved.length > 0 && choice?.over !== saved);
  return { problems, saved, open, toggle: () => store.setState({ choice: { open: !open, over: saved } }) };
}
