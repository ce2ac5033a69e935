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
