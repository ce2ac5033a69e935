import type { CheckedOptions } from './options.ts';
import type { StreamBuffer } from './stream-buffer.ts';

export type DiscardReason = 'no-indicator' | 'too-short' | 'too-long' | 'tokenizer-error' | 'gap';

/** Every byte that is pushed comes out in exactly one token, in order, or is still buffered. */
export type Token =
  | { kind: 'frame'; bytes: Uint8Array }
  | { kind: 'framing'; role: 'indicator' | 'delimiter'; bytes: Uint8Array }
  /** `error` comes with `tokenizer-error`: what the callback or pattern threw, or a `TokenizerError`. */
  | { kind: 'discard'; reason: DiscardReason; bytes: Uint8Array; error?: unknown };

/**
 * Cuts tokens off the front of the buffer, each up to a position. As rules have no other way to consume
 * bytes, none can be lost or given twice.
 */
export class TokenCutter {
  #tokens: Token[] = [];

  constructor(
    private readonly buffer: StreamBuffer,
    private readonly limits: Pick<CheckedOptions, 'minLength' | 'sizeLimit'>,
  ) {}

  /** Cuts a frame, or a discard if its length is outside the limits. */
  frame(to: number): void {
    const length = to - this.buffer.start;
    if (length > this.limits.sizeLimit) this.discard('too-long', to);
    else if (length < this.limits.minLength) this.discard('too-short', to);
    else this.#tokens.push({ kind: 'frame', bytes: this.buffer.take(to) });
  }

  framing(role: 'indicator' | 'delimiter', to: number): void {
    if (to > this.buffer.start) this.#tokens.push({ kind: 'framing', role, bytes: this.buffer.take(to) });
  }

  discard(reason: DiscardReason, to: number): void {
    if (to > this.buffer.start) this.#tokens.push({ kind: 'discard', reason, bytes: this.buffer.take(to) });
  }

  /** Discards all that is buffered. */
  fail(error: unknown): void {
    const bytes = this.buffer.take(this.buffer.end);
    this.#tokens.push({ kind: 'discard', reason: 'tokenizer-error', bytes, error });
  }

  /** Hands over the tokens cut since the last call. */
  collect(): Token[] {
    const tokens = this.#tokens;
    this.#tokens = [];
    return tokens;
  }
}
