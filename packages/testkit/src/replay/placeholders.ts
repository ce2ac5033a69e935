import { type Json, SHORTEST_SECRET } from '@driverbench/protocol';
import { MASK } from '@driverbench/runtime/internal';
import type { Entry } from './transcript.ts';

/** What is left of a secret in a recording. */
export const MASKED = new RegExp(`\\*{${SHORTEST_SECRET},}`, 'g');

/** Stands in for a recording's secrets. It is as long as the mask on the wire, so lengths and echoes still agree. */
export class Placeholder {
  readonly settings: Record<string, Json>;
  /** Whether the module had any secret. */
  isNeeded = false;
  readonly #text: string;

  constructor(settings: Record<string, Json>, entries: Entry[]) {
    const sends = entries.flatMap((entry) => (entry.type === 'send' ? entry.data : []));
    const length = sends.join('\n').match(MASKED)?.[0].length ?? MASK.length;
    this.#text = 'x'.repeat(length);
    this.settings = this.#fill(settings) as Record<string, Json>;
  }

  /** Puts it where the device sent the secret back. */
  restore(bytes: string): string {
    if (!this.isNeeded) return bytes;
    return bytes.replace(MASKED, (mask) => (mask.length === this.#text.length ? this.#text : mask));
  }

  #fill(value: Json): Json {
    this.isNeeded ||= value === MASK;
    if (typeof value !== 'object' || value === null) return value === MASK ? this.#text : value;
    if (Array.isArray(value)) return value.map((item) => this.#fill(item));
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, this.#fill(item)]));
  }
}

/** Whether it is a secret and little else, such as a password and a line ending. Anything would fit around that. */
export function isBareSecret(recorded: string): boolean {
  return recorded.replace(MASKED, '').length < SHORTEST_SECRET;
}

/** Whether `sent` is `recorded`, but for what was masked there. */
export function fits(sent: string, recorded: string): boolean {
  const [first = '', ...rest] = recorded.split(MASKED);
  const last = rest.pop();
  if (last === undefined) return sent === recorded;
  if (isBareSecret(recorded)) return sent.replace(/[x*0]+/g, '*') === recorded.replace(MASKED, '*');
  let at = first.length;
  for (const part of rest) {
    at = sent.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return sent.startsWith(first) && sent.endsWith(last) && at + last.length <= sent.length;
}
