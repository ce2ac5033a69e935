import { companionFile, importedFiles } from '@driverbench/protocol';

/** The workspace's files, by path. */
export type Texts = ReadonlyMap<string, string>;

/** The files that decide how a spec file's specs end: itself, its driver, and all that those import. */
export function sourcesOf(file: string, texts: Texts): Texts {
  const existing = new Set(texts.keys());
  const paths = new Set([file, companionFile(file, 'driver')]);
  // A set's loop takes in what is added on the way, and each path only once.
  for (const path of paths)
    for (const imported of importedFiles(path, texts.get(path) ?? '', existing)) paths.add(imported);
  return new Map([...paths].map((path) => [path, texts.get(path) ?? '']));
}

export function hasChanged(sources: Texts, textOf: (path: string) => string | undefined): boolean {
  return [...sources].some(([path, text]) => (textOf(path) ?? '') !== text);
}

/** A call of `spec()`, found in the text so that the gutter needs no run to offer one. */
export interface SpecStart {
  line: number;
  /** Absent when the name is computed, as in a loop. */
  name?: string;
}

const CALL = /^[ \t]*spec\(\s*(?:(['"`])((?:\\.|(?!\1|\$\{)[^\\\n])*)\1\s*,)?/gm;

export function specStarts(text: string): SpecStart[] {
  return [...text.matchAll(CALL)].map(({ index, 2: name }) => ({
    line: text.slice(0, index).split('\n').length,
    name: name?.replace(/\\(.)/g, '$1'),
  }));
}
