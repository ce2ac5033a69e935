import type { LengthCallback } from '../options.ts';
import { describeValue, TokenizerError } from '../tokenizer-error.ts';

/** A `LengthCallback` whose answer can be trusted: a whole number above 0, or false. */
export type FrameLength = (bytes: Uint8Array, position: number) => number | false;

export function lengthFromCallback(callback: LengthCallback): FrameLength {
  return (bytes, position) => {
    const length = callback(bytes, position);
    if (length === false) return false;
    if (typeof length === 'number' && Number.isSafeInteger(length) && length > 0) return length;
    throw new TokenizerError(
      `callback returned ${describeValue(length)}. Return the frame's length as a whole number above 0, or false to wait for more bytes.`,
    );
  };
}
