import type { Binary, Json } from '../boundary/messages.ts';
import { bytesOf } from '../bytes/binary.ts';
import { describe } from './json-form.ts';

/** Runs the host's tokeniser's patterns, where the time budget holds. */
export class PatternSearch {
  #compiled = new Map<string, RegExp>();

  search(source: string, flags: string, text: string, from: number): [number, number] | null {
    const key = `${flags}/${source}`;
    const pattern = this.#compiled.get(key) ?? new RegExp(source, `${flags.replace(/[gy]/g, '')}g`);
    this.#compiled.set(key, pattern);
    pattern.lastIndex = from;
    const match = pattern.exec(text);
    return match && [match.index, match.index + match[0].length];
  }

  forget(): void {
    this.#compiled.clear();
  }
}

/** A copy of the host's buffer for `tokenize.callback`, so that each byte crosses once, however long its frame. */
export class BufferMirror {
  #bytes = new Uint8Array(0);
  #end = 0;

  measure(keep: number, append: Binary, callback: (bytes: Uint8Array) => unknown): Json {
    if (this.#end + append.length > this.#bytes.length) {
      const grown = new Uint8Array((keep + append.length) * 2);
      grown.set(this.#bytes.subarray(this.#end - keep, this.#end));
      this.#bytes = grown;
      this.#end = keep;
    }
    const start = this.#end - keep;
    this.#bytes.set(bytesOf(append), this.#end);
    this.#end += append.length;

    const length = callback(this.#bytes.subarray(start, this.#end));
    return length === false || Number.isFinite(length) ? (length as Json) : describe(length);
  }
}
