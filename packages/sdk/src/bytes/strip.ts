import { DriverError } from '../api/driver-error.ts';
import type { Frame } from '../api/frame.ts';
import { type Data, toBinary } from './data.ts';

/**
 * Makes a `beforeBuffering` that removes a prompt, also one that is split across reads.
 * Bytes that could be the start of the prompt are held until the next read shows whether they are.
 * @example static config = { beforeBuffering: strip('admin> ') };
 */
export function strip(prompt: Data): (data: Frame) => Data {
  const unwanted = toBinary(prompt);
  if (unwanted === '') throw new DriverError('invalid-data', 'strip needs a prompt of at least one byte.');
  let held = '';

  return (data) => {
    const pieces = (held + toBinary(data.bytes)).split(unwanted);
    const last = pieces.pop() ?? '';
    let start = Math.max(0, last.length - unwanted.length + 1);
    while (!unwanted.startsWith(last.slice(start))) start++;
    held = last.slice(start);
    return pieces.join('') + last.slice(0, start);
  };
}
