import type { LengthCallback } from '../options.ts';
import type { StreamBuffer } from '../stream-buffer.ts';
import { describeValue, TokenizerError } from '../tokenizer-error.ts';

/** The length, above 0, of the frame at `start`, going by the bytes before `end`. False while it cannot tell. */
export type FrameLength = (start: number, end: number) => number | false;

export function lengthFromCallback(callback: LengthCallback, buffer: StreamBuffer): FrameLength {
  return (start, end) => {
    const length = callback(buffer.view(start, end), start);
    if (length === false) return false;
    if (typeof length === 'number' && Number.isSafeInteger(length) && length > 0) return length;
    throw new TokenizerError(
      `callback returned ${describeValue(length)}. Return the frame's length as a whole number above 0, or false to wait for more bytes.`,
    );
  };
}
