import { fits } from './placeholders.ts';
import type { Entry, EntryOf, Reply } from './transcript.ts';

/** A send, and what the device said to it. With no `send`, it is a greeting. */
export interface Turn {
  send?: EntryOf<'send'>;
  seq: number;
  replies: Reply[];
}

/** After its first reply, a device that is quiet for this long has finished answering. In milliseconds. */
const ANSWER_ENDS = 1000;
/** A counter and a checksum make no more bytes differ than this. */
const COUNTER_BYTES = 4;

/** How the device answered each thing that was said to it. */
export class ReplyTable {
  readonly turns: Turn[] = [];
  /** What it said that nobody had asked for. */
  readonly unasked: EntryOf<'reply'>[] = [];

  constructor(entries: Entry[]) {
    let turn: Turn | undefined;
    let heardAt = 0;
    for (const entry of entries) {
      if (entry.type === 'send' || entry.type === 'connect') {
        turn = { send: entry.type === 'send' ? entry : undefined, seq: entry.seq, replies: [] };
        this.turns.push(turn);
        heardAt = entry.time;
      } else if (entry.type === 'reply') {
        const isFirst = turn?.replies.length === 0 && entry.time - heardAt < 10 * ANSWER_ENDS;
        if (turn && (isFirst || entry.time - heardAt < ANSWER_ENDS)) turn.replies.push(entry.reply);
        else this.unasked.push(entry);
        if (isFirst) heardAt = entry.time;
      }
    }
  }

  greetingAt(seq: number): Reply[] {
    return (
      nearest(
        this.turns.filter(({ send }) => !send),
        seq,
      )?.replies ?? []
    );
  }

  /** What the device would have said to `sent` at about event `seq`, if that is known. */
  answerTo(sent: string, seq: number): Reply[] | undefined {
    return nearest(
      this.turns.filter(({ send }) => send && fits(sent, send.data)),
      seq,
    )?.replies;
  }

  /** The same for a connection's first words, which may carry a digest or a counter that was different then. */
  guessAnswerTo(sent: string, seq: number): Reply[] | undefined {
    const known = this.answerTo(sent, seq);
    if (known) return known;
    const distance = ({ send }: Turn) => differingOffsets(sent, send?.data ?? '').length;
    const [alike] = this.turns
      .filter(({ send }) => send?.data.length === sent.length)
      .filter((turn) => turn.send?.trigger === 'link' || distance(turn) <= COUNTER_BYTES)
      .sort((a, b) => distance(a) - distance(b));
    const endsIt = ({ send }: Turn) => send && send.data.length > COUNTER_BYTES && sent.endsWith(send.data);
    const turn = nearest(
      this.turns.filter((each) => each === alike || endsIt(each)),
      seq,
    );
    return turn?.replies.map((reply) => echoing(reply, turn.send?.data ?? '', sent));
  }
}

/** The last before `seq`, which has the device's state as it then was. Failing that, the first after. */
function nearest(turns: Turn[], seq: number): Turn | undefined {
  return turns.findLast((turn) => turn.seq < seq && turn.replies.length > 0) ?? turns[0];
}

export function differingOffsets(a: string, b: string): number[] {
  return Array.from(a, (_, offset) => offset).filter((offset) => a[offset] !== b[offset]);
}

/** Where a reply repeated part of the request, such as a transaction number, it now repeats that of `sent`. */
export function echoing(reply: Reply, recorded: string, sent: string): Reply {
  if (typeof reply !== 'string' || recorded.length !== sent.length) return reply;
  const offsets = new Set(differingOffsets(sent, recorded));
  if ([...offsets].some((offset) => reply[offset] !== recorded[offset])) return reply;
  return Array.from(reply, (byte, offset) => (offsets.has(offset) ? sent[offset] : byte)).join('');
}
