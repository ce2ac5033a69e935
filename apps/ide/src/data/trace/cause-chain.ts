import type { TraceEvent, TraceEventOf } from '@driverbench/protocol';
import { type EventHistory, eventAt, eventsAfter, eventsBefore, firstOf } from './event-history.ts';

export interface CauseChain {
  /** From the event itself back to what started it all. */
  steps: TraceEvent[];
  /** Why it stops short, if it does. */
  cut?: 'forgotten' | 'long';
}

/** A driver that sends each command on the reply to the last has a chain with no end. */
const STEP_LIMIT = 16;
const EFFECT_LIMIT = 12;
/** How far on effects are looked for, in events. A gathered reply takes two for each frame. */
const EFFECT_REACH = 20_000;

/**
 * Why an event happened. An event's `cause` leads only as far as the bytes that arrived; from a reply,
 * this carries on to the command that it answered.
 */
export function causeChain(history: EventHistory, event: TraceEvent): CauseChain {
  const steps: TraceEvent[] = [];
  let verdict: TraceEvent | undefined;
  let pastCommand = false;

  for (let current = event; steps.length < STEP_LIMIT; ) {
    let next = current.cause;
    if (current.type === 'settled' && pastCommand) {
      // Of the commands that were awaited before, only the commands matter, not their bytes.
      next = commandOf(history, current)?.seq ?? 0;
    } else if (current.type === 'frame' || current.type === 'discard') {
      steps.push(current, ...readsOf(history, current));
      const answered = verdict ?? verdictOn(history, current);
      next = answered ? (lastTry(history, answered)?.seq ?? 0) : undefined;
      if (!answered && !eventAt(history, current.cause)) next = current.cause;
    } else if (current === event && current.type === 'rx' && current.exchange === undefined) {
      steps.push(current);
      const answered = verdictOnRead(history, current);
      if (answered) next = lastTry(history, answered)?.seq ?? 0;
    } else if (current.type === 'sent') {
      const { seq } = current;
      const bytes = eventAt(history, seq + 1);
      if (current === event) steps.push(current);
      else if (bytes?.type === 'tx' && bytes.cause === seq && bytes !== event) steps.push(bytes);
    } else if (current.type === 'queued') {
      steps.push(current);
      pastCommand = true;
      if (current.retry) next = commandOf(history, current)?.seq ?? 0;
    } else {
      // Between a reply and the code that awaited it, a success says nothing.
      if (current === event || current.type !== 'settled' || current.error) steps.push(current);
      if ('exchange' in current && current.exchange !== undefined) next = current.exchange;
    }
    verdict = current.type === 'settled' ? current : undefined;

    if (next === undefined) return { steps };
    const found = eventAt(history, next);
    if (!found) return { steps, cut: 'forgotten' };
    current = found;
  }
  return { steps, cut: 'long' };
}

/** What an event led to, in order, and how many more there are. A command leads to the frame that answered it. */
export function effectsOf(history: EventHistory, event: TraceEvent): { effects: TraceEvent[]; more: number } {
  const reached = new Set<number>();
  const reach = (each: TraceEvent) => {
    reached.add(each.seq);
    const answer = each.type === 'sent' && answerTo(history, each);
    if (answer) reached.add(answer.seq);
  };
  reach(event);
  // Bytes that went out stand for the try that they were.
  const attempt = event.type === 'tx' ? eventAt(history, event.cause) : undefined;
  if (attempt?.type === 'sent') reach(attempt);

  const effects: TraceEvent[] = [];
  for (const later of eventsAfter(history, event.seq)) {
    if (later.seq > event.seq + EFFECT_REACH) break;
    if (!reached.has(later.seq) && (later.cause === undefined || !reached.has(later.cause))) continue;
    reach(later);
    // An HTTP exchange shows its own bytes.
    if ((later.type === 'tx' || later.type === 'rx') && later.exchange !== undefined) continue;
    if (!['buffer', 'framing', 'issued', 'rewritten', 'sent'].includes(later.type)) effects.push(later);
  }
  return { effects: effects.slice(0, EFFECT_LIMIT), more: Math.max(0, effects.length - EFFECT_LIMIT) };
}

/** The `queued` event that first brought the command that `event` concerns. */
export function commandOf(history: EventHistory, event: TraceEvent): TraceEventOf<'queued'> | undefined {
  const id = commandId(event);
  const found = firstOf(
    eventsBefore(history, event.seq + 1),
    (each) => each.type === 'queued' && each.command.id === id && !each.retry,
  );
  return found?.type === 'queued' ? found : undefined;
}

/** Where the driver made a command, if the module was watched then. */
export function stackOf(
  history: EventHistory,
  event: TraceEventOf<'queued'>,
): TraceEventOf<'issued'>['stack'] {
  for (const earlier of eventsBefore(history, event.seq)) {
    if (earlier.type === 'issued') return earlier.id === event.command.id ? earlier.stack : [];
    // Only the endings of the commands that it replaced or cleared come between.
    if (earlier.type !== 'settled') break;
  }
  return [];
}

function commandId(event: TraceEvent): number | undefined {
  if (event.type === 'queued') return event.command.id;
  return event.type === 'sent' || event.type === 'gathered' || event.type === 'settled'
    ? event.id
    : undefined;
}

/** Whether an event queues, sends or ends a command. */
function isStepOf(event: TraceEvent, id: number | undefined): boolean {
  return event.type !== 'gathered' && commandId(event) === id;
}

/** What shows that a frame answered a command: it was gathered, or its verdict brought an ending or a retry. */
function verdictOn(history: EventHistory, frame: TraceEvent): TraceEvent | undefined {
  return firstOf(eventsAfter(history, frame.seq), (later) => {
    if (later.cause !== frame.seq) return false;
    if (later.type === 'gathered') return true;
    const isEnding = later.type === 'settled' || (later.type === 'queued' && later.retry);
    // A handler can also end commands that never went, by replacing them.
    return isEnding && lastTry(history, later);
  });
}

/** The first such verdict on the frames that a read ended. */
function verdictOnRead(history: EventHistory, read: TraceEvent): TraceEvent | undefined {
  for (const later of eventsAfter(history, read.seq)) {
    if (later.type === 'rx') break;
    const verdict = later.type === 'frame' && later.cause === read.seq && verdictOn(history, later);
    if (verdict) return verdict;
  }
  return undefined;
}

/** The frame whose verdict ended a try. Of a gathered reply, it is the last. */
function answerTo(history: EventHistory, attempt: TraceEventOf<'sent'>): TraceEvent | undefined {
  const ending = firstOf(eventsAfter(history, attempt.seq), (later) => isStepOf(later, attempt.id));
  const cause = eventAt(history, ending?.cause);
  return cause?.type === 'frame' ? cause : undefined;
}

function lastTry(history: EventHistory, ending: TraceEvent): TraceEvent | undefined {
  const id = commandId(ending);
  const last = firstOf(eventsBefore(history, ending.seq), (each) => isStepOf(each, id));
  return last?.type === 'sent' ? last : undefined;
}

/** The reads that brought a token's bytes, latest first. */
function readsOf(history: EventHistory, token: TraceEvent): TraceEvent[] {
  const reads = new Set([token.cause]);
  for (const earlier of eventsBefore(history, token.seq)) {
    if (earlier.type === 'frame' || earlier.type === 'discard' || reads.size === STEP_LIMIT / 2) break;
    if (earlier.type !== 'buffer') continue;
    if (earlier.keep > 0 || earlier.append) reads.add(earlier.cause);
    if (earlier.keep === 0) break;
  }
  return [...reads].flatMap((seq) => eventAt(history, seq) ?? []);
}
