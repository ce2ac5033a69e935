import type { SourceLocation } from '@driverbench/protocol';
import { createStore } from 'zustand';

export interface Tabs {
  paths: string[];
  active?: string;
  /** Where the editor has yet to put the focus. With no line, the cursor stays where it was in that file. */
  target?: SourceLocation | { file: string };
  /** Gives a file a tab, behind the active one. */
  add(path: string): void;
  open(path: string): void;
  /** Opens a file, and moves the focus into it. */
  focus(path: string): void;
  reveal(target: NonNullable<Tabs['target']>): void;
  revealed(): void;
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
      set({ active: path, target: undefined });
    },
    focus: (file) => get().reveal({ file }),
    reveal(target) {
      get().add(target.file);
      set({ active: target.file, target });
    },
    revealed: () => set({ target: undefined }),
    close(path) {
      const { paths, active } = get();
      const rest = paths.filter((each) => each !== path);
      set({ paths: rest, active: active === path ? (rest[paths.indexOf(path)] ?? rest.at(-1)) : active });
    },
  }));
}
