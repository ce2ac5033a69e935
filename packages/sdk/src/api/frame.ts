import { bytesOf, hexOf } from '../bytes/binary.ts';

/**
 * One message, without its indicator and delimiter.
 * @example if (frame.text.startsWith('VOL=')) this.state.volume = Number(frame.text.slice(4));
 */
export interface Frame {
  /** One character for each byte, unless `tokenize.encoding` is set. */
  readonly text: string;
  readonly bytes: Uint8Array;
  /** In lower case with no separators, such as `'81ff'`. */
  readonly hex: string;
  /** In bytes. */
  readonly length: number;
}

/**
 * Most drivers read only one form, so the others are made on demand.
 * @internal
 */
export class LazyFrame implements Frame {
  readonly #binary: string;
  #bytes: Uint8Array | undefined;

  constructor(
    binary: string,
    readonly text = binary,
  ) {
    this.#binary = binary;
  }

  get bytes(): Uint8Array {
    this.#bytes ??= bytesOf(this.#binary);
    return this.#bytes;
  }

  get hex(): string {
    return hexOf(this.#binary);
  }

  get length(): number {
    return this.#binary.length;
  }

  toString(): string {
    return this.text;
  }
}
