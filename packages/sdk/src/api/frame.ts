import { bytesOf, hexOf } from '../bytes/binary.ts';
import type { Data } from '../bytes/data.ts';
import type { Duration } from './duration.ts';

/**
 * One message from the other end, without its indicator and delimiter.
 * @example if (frame.text.startsWith('VOL=')) this.state.volume = Number(frame.text.slice(4));
 */
export interface Frame {
  /** The message as text: one character for each byte, unless `tokenize.encoding` is set. */
  readonly text: string;
  /** The message as bytes. */
  readonly bytes: Uint8Array;
  /** The message as hex, in lower case with no separators, such as `'81ff'`. */
  readonly hex: string;
  /** How many bytes it has. */
  readonly length: number;
}

/**
 * How the stream is cut into frames. A frame ends at a `delimiter`, after `msgLength` bytes, where `callback` says,
 * or at a `gap`.
 * @example static tokenize = { indicator: '\x02', delimiter: '\x03' };
 */
export interface TokenizeOptions {
  /** What ends a frame. */
  delimiter?: Data | RegExp;
  /** What starts a frame. Bytes before it are discarded. */
  indicator?: Data | RegExp;
  /** The length of every frame, counted from after the indicator. */
  msgLength?: number;
  /** A frame of fewer bytes is discarded. Default `1`. */
  minLength?: number;
  /** A frame of more bytes is discarded whole. Default: 512 KiB. */
  sizeLimit?: number;
  /**
   * The encoding of `frame.text` and of the strings that you send, such as `'utf-8'`, `'utf-16le'` or
   * `'windows-1252'`. Default: one byte for each character.
   */
  encoding?: string;
  /**
   * Gives the length of the frame that starts `bytes`, which follow the indicator, or false until it can tell.
   * @example callback: (bytes: Uint8Array) => bytes.length > 2 && bytes[2] + 4
   */
  callback?(bytes: Uint8Array): number | false;
  /**
   * Silence of this length ends a frame. Beside `delimiter`, `msgLength` or `callback`, it discards an unfinished one.
   * @example static tokenize = { msgLength: 8, gap: '50ms' };
   */
  gap?: Duration;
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
