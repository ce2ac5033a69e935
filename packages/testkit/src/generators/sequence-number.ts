import { ReplyTable } from '../replay/reply-table.ts';
import type { Entry } from '../replay/transcript.ts';

/** The bytes of a header in which a driver numbers its messages, and the device repeats the number. */
export interface SequenceNumber {
  start: number;
  end: number;
}

/** In bytes. */
const LONGEST_HEADER = 12;
/** A volume that is stepped up looks like a counter too, so it takes this many messages. */
const FEWEST = 4;
/** The share of messages that must agree. A retry or a reset does not. */
const AGREEMENT = 0.7;

export function sequenceNumberIn(entries: Entry[]): SequenceNumber | undefined {
  const pairs = new ReplyTable(entries).turns.flatMap(({ send, replies: [reply] }) =>
    send && typeof reply === 'string' ? { sent: send.data, reply } : [],
  );
  if (pairs.length < FEWEST) return undefined;
  const mostly = (flags: boolean[]) => flags.filter(Boolean).length >= AGREEMENT * flags.length;
  const isEchoed = (at: number) =>
    mostly(pairs.map(({ sent, reply }) => at < sent.length && sent[at] === reply[at]));

  for (let at = 0; at < LONGEST_HEADER; at++) {
    const values = pairs.map(({ sent }) => sent.charCodeAt(at));
    const rises = mostly(values.slice(1).map((value, index) => value === ((values[index] ?? 0) + 1) % 256));
    // Digits are a level or a channel. A number over 255 carries into the byte before.
    const isDigits = values.every((value) => value >= 0x30 && value <= 0x39);
    if (rises && !isDigits && isEchoed(at))
      return { start: at > 0 && isEchoed(at - 1) ? at - 1 : at, end: at + 1 };
  }
  return undefined;
}

/** The same conversation with every message numbered 0. */
export function unnumbered(entries: Entry[], { start, end }: SequenceNumber): Entry[] {
  const blank = (data: string) =>
    data.length < end ? data : data.slice(0, start).padEnd(end, '\0') + data.slice(end);
  return entries.map((entry) => {
    if (entry.type === 'send') return { ...entry, data: blank(entry.data) };
    return entry.type === 'reply' && typeof entry.reply === 'string'
      ? { ...entry, reply: blank(entry.reply) }
      : entry;
  });
}
