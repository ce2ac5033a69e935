export type DiscardReason = 'no-indicator' | 'too-short' | 'too-long' | 'tokenizer-error';

/** Every byte that is pushed comes out in exactly one token, in order, or is still buffered. */
export type Token =
  | { kind: 'frame'; bytes: Uint8Array }
  | { kind: 'framing'; role: 'indicator' | 'delimiter'; bytes: Uint8Array }
  /** `error` comes with `tokenizer-error`: what the callback or pattern threw, or a `TokenizerError`. */
  | { kind: 'discard'; reason: DiscardReason; bytes: Uint8Array; error?: unknown };
