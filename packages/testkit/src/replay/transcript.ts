import type { Json, Recording, TraceEvent, TraceEventOf } from '@driverbench/protocol';
import { SAME_REPLY } from '@driverbench/runtime/internal';
import { type HttpReply, httpReplyOf, requestLine } from './http-messages.ts';

/** A device's bytes, one character each, or a service's response. */
export type Reply = string | HttpReply;

/** What last set the driver going. */
export type Trigger = 'link' | 'call' | 'timer';

/** One thing that happened in a recording. A send's `data` is its bytes, or an HTTP request as `requestLine` writes it. */
export type Entry = { seq: number; time: number; trigger: Trigger } & (
  | { type: 'call'; method: string; args: Json[] }
  | { type: 'returned'; call: number; value: Json | undefined; error: string | undefined }
  | { type: 'send'; data: string }
  | { type: 'reply'; reply: Reply }
  | { type: 'state'; key: string; value: Json | undefined }
  | { type: 'drop' | 'connect' | 'reload' }
);
export type EntryOf<Type> = Entry & { type: Type };

export interface Transcript {
  entries: Entry[];
  notes: string[];
}

/**
 * A recording as a list of what each side did, lead-in and all. With `joinsReads`, a reply that came in pieces is whole again.
 * @param gap That of the driver's tokeniser, which then says where one reply ends and the next starts.
 */
export function transcriptOf({ header, events }: Recording, joinsReads: boolean, gap?: number): Transcript {
  const entries: Entry[] = [];
  const notes = new Set<string>();
  const responses = finalResponses(events);
  const calls: TraceEventOf<'call'>[] = [];
  let trigger: Trigger = 'link';
  let isUp = events[0]?.type !== 'link' || events[0].link.phase !== 'connecting';
  let isTyped = false;

  for (const event of events) {
    if (event.type === 'call' || event.type === 'timer') trigger = event.type;
    const base = { seq: event.seq, time: event.time, trigger };
    const note = (text: string) => event.seq >= header.from && notes.add(text);

    if (event.type === 'link') {
      const { phase } = event.link;
      const isNowUp: boolean = phase === 'connecting' ? isUp : phase !== 'down' && phase !== 'none';
      if (isNowUp && !isUp) trigger = 'link';
      if (isNowUp !== isUp) entries.push({ ...base, trigger, type: isNowUp ? 'connect' : 'drop' });
      isUp = isNowUp;
    } else if (event.type === 'loaded' && isUp) {
      trigger = 'link';
      entries.push({ ...base, trigger, type: 'reload' });
    } else if (event.type === 'call' && event.method === 'send') {
      isTyped = true;
      note(
        'Bytes from the send line are left out, because the driver did not choose them. Their replies are kept.',
      );
    } else if (event.type === 'call') {
      calls.push(event);
      entries.push({ ...base, type: 'call', method: event.method, args: event.args });
    } else if (event.type === 'returned') {
      const index = calls.findIndex(({ seq, method }) =>
        event.call === undefined ? method === event.method : seq === event.call,
      );
      const [call] = index < 0 ? [] : calls.splice(index, 1);
      if (call)
        entries.push({
          ...base,
          type: 'returned',
          call: call.seq,
          value: event.value,
          error: event.error?.code,
        });
    } else if (event.type === 'state' && event.key !== 'connected') {
      entries.push({ ...base, type: 'state', key: event.key, value: event.value });
    } else if (event.type === 'tx') {
      if (!isTyped) entries.push({ ...base, type: 'send', data: binary(event.data) });
      isTyped = false;
    } else if (event.type === 'rx') {
      // One frame of a burst may have changed state before the next had all come.
      const last = gap ? entries.findLast(({ type }) => type !== 'state') : entries.at(-1);
      const isRest = joinsReads && last?.type === 'reply' && event.time - last.time < (gap ?? SAME_REPLY);
      if (isRest && last.seq < header.from === event.seq < header.from)
        Object.assign(last, { time: event.time, reply: last.reply + binary(event.data) });
      else entries.push({ ...base, type: 'reply', reply: binary(event.data) });
    } else if (event.type === 'request' && (event.leg === 'first' || event.leg === 'redirect')) {
      entries.push({ ...base, type: 'send', data: requestLine(event) });
      const response = responses.get(event.seq);
      if (response) entries.push({ ...base, type: 'reply', reply: httpReplyOf(event, response) });
      if (response?.body?.truncated) note('A response was over 64 KiB, and only its start was recorded.');
    }
  }
  return { entries, notes: [...notes] };
}

/** By the `seq` of a request. The legs of a login are passed over, for the response that came at the end of them. */
function finalResponses(events: TraceEvent[]): Map<number, TraceEventOf<'response'>> {
  const latestOfCommand = new Map<number, number>();
  const origins = new Map<number, number>();
  const responses = new Map<number, TraceEventOf<'response'>>();
  for (const event of events) {
    if (event.type === 'request') {
      if (event.leg === 'first' || event.leg === 'redirect') latestOfCommand.set(event.command, event.seq);
      origins.set(event.seq, latestOfCommand.get(event.command) ?? event.seq);
    }
    if (event.type === 'response') responses.set(origins.get(event.exchange) ?? event.exchange, event);
  }
  return responses;
}

function binary(hex: string): string {
  return Buffer.from(hex, 'hex').toString('latin1');
}
