import type { Diagnostic } from '@driverbench/protocol';
import { createStore } from 'zustand';
import type { Findings } from './merged-problems.ts';

interface ProblemState {
  findings: Findings;
  /** Whether the user last opened or closed the list, and what the server had reported by then. */
  choice?: { open: boolean; over: Diagnostic[] };
}

export function createProblemStore() {
  return createStore<ProblemState>(() => ({ findings: new Map() }));
}
