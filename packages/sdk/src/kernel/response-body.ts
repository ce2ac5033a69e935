import type { Binary, BodyPiece } from '../boundary.ts';
import { bytesOf } from '../bytes/binary.ts';

/**
 * Making bytes takes about 120 ms a MiB, and a large body would use up one turn's time budget.
 * So those past this many are made as their pieces arrive, each in a turn of its own.
 */
const LAZY_BYTES = 1024 * 1024;

/** A body that arrives in pieces. Most drivers read it in only one form, so each is put together on demand. */
export class ResponseBody {
  readonly #texts: string[] = [];
  readonly #runs: (Binary | Uint8Array)[] = [];
  #size = 0;
  #text: string | undefined;
  #bytes: Uint8Array | undefined;

  add({ data, text = data }: BodyPiece): void {
    this.#texts.push(text);
    this.#runs.push(this.#size < LAZY_BYTES ? data : bytesOf(data));
    this.#size += data.length;
  }

  get text(): string {
    this.#text ??= this.#texts.splice(0).join('');
    return this.#text;
  }

  get bytes(): Uint8Array {
    if (this.#bytes) return this.#bytes;
    const bytes = new Uint8Array(this.#size);
    let offset = 0;
    for (const run of this.#runs.splice(0)) {
      bytes.set(typeof run === 'string' ? bytesOf(run) : run, offset);
      offset += run.length;
    }
    this.#bytes = bytes;
    return bytes;
  }
}
