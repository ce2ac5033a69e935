import type { CommandOptions } from '../api/command.ts';
import type { Frame } from '../api/frame.ts';
import { DriverError } from '../boundary/driver-error.ts';
import { markTraced } from '../kernel/outbox.ts';
import { isThenable } from '../kernel/tracked-promise.ts';

/** Of one reply. They leave most of the sandbox's memory for what the driver makes of it. */
const FRAME_LIMIT = 100_000;
const BYTE_LIMIT = 8 * 1024 * 1024;

export function matches({ match }: CommandOptions, frame: Frame): boolean {
  return !match || checked('match', match(frame));
}

export function endsReply({ until }: CommandOptions, frame: Frame): boolean {
  if (until === undefined) return true;
  if (typeof until === 'string') return frame.text === until;
  // Unlike `test`, `search` keeps no position from one frame to the next.
  return until instanceof RegExp ? frame.text.search(until) >= 0 : checked('until', until(frame));
}

/** A promise would count as true for every frame. */
function checked(option: string, result: unknown): boolean {
  if (!isThenable(result)) return Boolean(result);
  throw new DriverError(
    'invalid-option',
    `options.${option}: it has to answer at once, so it cannot be async.`,
  );
}

/** What `until` has gathered in one try. */
export class GatheredReply {
  readonly texts: string[] = [];
  #bytes = 0;

  constructor(readonly tries: number) {}

  add(frame: Frame): void {
    this.#bytes += frame.length;
    if (this.texts.push(frame.text) <= FRAME_LIMIT && this.#bytes <= BYTE_LIMIT) return;
    const error = new DriverError(
      'reply-too-long',
      `The reply passed ${FRAME_LIMIT} frames or 8 MiB with none that fits \`until\`. Check that option, or ask for less at a time.`,
      'device',
    );
    markTraced(error);
    throw error;
  }
}
