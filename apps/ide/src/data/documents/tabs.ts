import type { Moves, SourceLocation } from '@driverbench/protocol';
import { createStore } from 'zustand';

export interface Tabs {
  paths: string[];
  active?: string;
  /** Where the editor has yet to put the focus. With no line, the cursor stays where it was in that file. */
  target?: SourceLocation | { file: string };
  /** The file whose saved versions are shown in place of its editor. */
  historyOf?: string;
  /** Gives a file a tab, behind the active one. */
  add(path: string): void;
  open(path: string): void;
  /** Opens a file, and moves the focus into it. */
  focus(path: string): void;
  reveal(target: NonNullable<Tabs['target']>): void;
  revealed(): void;
  showHistory(path: string): void;
  follow(moves: Moves): void;
  close(path: string): void;
}

export function createTabs() {
  return createStore<Tabs>((set, get) => ({
    paths: [],
    add(path) {
      const { paths, active } = get();
      if (!paths.includes(path)) set({ paths: [...paths, path], active: active ?? path });
    },
    open(path) {
      get().add(path);
      set(({ target }) => ({
        active: path,
        historyOf: undefined,
        target: target?.file === path ? target : undefined,
      }));
    },
    focus: (file) => get().reveal({ file }),
    reveal(target) {
      get().add(target.file);
      set({ active: target.file, target, historyOf: undefined });
    },
    revealed: () => set({ target: undefined }),
    showHistory(path) {
      get().open(path);
      set({ historyOf: path });
    },
    follow(moves) {
      const { paths, active } = get();
      const moved = (path: string) => moves.get(path) ?? path;
      set({ paths: [...new Set(paths.map(moved))], active: active && moved(active) });
    },
    close(path) {
      const { paths, active } = get();
      const rest = paths.filter((each) => each !== path);
      set({ paths: rest, active: active === path ? (rest[paths.indexOf(path)] ?? rest.at(-1)) : active });
    },
  }));
}
