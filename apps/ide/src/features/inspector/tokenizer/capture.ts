import { type EventHistory, eventAt } from '../../../data/trace/event-history.ts';
import type { Token } from '../../../data/trace/module-trace.ts';

/**
 * What the tokeniser was given, in hex. A number is the pause between two reads, in milliseconds.
 * `null` stands where the link ended and the buffer was flushed.
 */
export type Capture = (string | number | null)[];

/** `at` counts hex digits from the start of the first token. */
interface Pause {
  at: number;
  length: number;
}

/** Puts tokens together again. A banner is left out: it went to waitReady, not to the tokeniser. */
export function captureOf(tokens: Token[], buffer: string, history: EventHistory = []): Capture {
  const pauses = pausesAmong(tokens, history);
  let start = 0;
  let next = 0;

  function withPauses(hex: string): Capture {
    const pieces: Capture = [];
    let from = 0;
    for (let pause = pauses[next]; pause && pause.at < start + hex.length; pause = pauses[++next]) {
      const to = Math.max(from, pause.at - start);
      if (to > from) pieces.push(hex.slice(from, to));
      pieces.push(pause.length);
      from = to;
    }
    start += hex.length;
    return [...pieces, hex.slice(from)];
  }

  const pieces = tokens.flatMap((token) => {
    const whole = withPauses(wholeOf(token));
    const reason = token.type === 'discard' && token.reason;
    return reason === 'not-ready' ? [] : reason === 'flushed' ? [...whole, null] : whole;
  });
  return [...pieces, ...withPauses(buffer)];
}

function wholeOf(token: Token): string {
  return token.type === 'framing'
    ? token.data
    : (token.indicator ?? '') + token.data + (token.delimiter ?? '');
}

/**
 * Telnet and `beforeBuffering` change a read's length, so its place is worked out from what the tokeniser had by then:
 * the tokens before it, and the buffer.
 */
function pausesAmong(tokens: Token[], history: EventHistory): Pause[] {
  const pauses: Pause[] = [];
  let buffered = history[0]?.start.tokenizer.buffer.length ?? 0;
  let cut = 0;
  let next = 0;
  let latest: { seq: number; time: number } | undefined;

  for (const event of history.flatMap(({ events }) => events)) {
    if (!['frame', 'discard', 'framing', 'buffer'].includes(event.type)) continue;
    for (let token = tokens[next]; token && token.seq < event.seq; token = tokens[++next])
      cut += wholeOf(token).length;
    const read = eventAt(history, event.cause);
    if (read?.type === 'rx' && read.seq !== latest?.seq) {
      if (latest) pauses.push({ at: cut + buffered, length: read.time - latest.time });
      latest = read;
    }
    if (event.type === 'buffer') buffered = event.keep * 2 + event.append.length;
    // The panel has let this token go, and with it the bytes that these pauses lay among.
    else if (event.seq < (tokens[0]?.seq ?? Infinity)) pauses.length = 0;
  }
  return pauses;
}
