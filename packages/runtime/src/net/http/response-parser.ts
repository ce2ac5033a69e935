import { binaryOf } from '../../core/encoding.ts';
import { HEAD_LIMIT } from '../../core/http.ts';
import { NO_HEAD, type ParsedHead, parseHead } from './response-head.ts';

/** What some devices leave after a body. It may arrive only once the next request has gone out. */
export const PADDING = new Set([0x00, 0x0a, 0x0d]);
const LF = 0x0a;

/** Chromium allows four bytes of junk before a status line. `ICY` is SHOUTcast's name for HTTP/1.0. */
const LOOSE_START = /^(.{0,4}?)(?:HTTP(?![:s])|ICY )/is;
/** Bytes that more could turn into a `LOOSE_START`. They are fewer than `START_LENGTH`. */
const UNDECIDED = /^.{0,4}(?:H|HT|HTT|HTTP|I|IC|ICY)?$/is;
const START_LENGTH = 9;
/** A status line that is sure enough to be picked out from the remains of another response. */
const STRICT_START = /HTTP\/1\.\d {1,4}\d{3}/i;
const STRICT_LENGTH = 16;

export type ResponseProblem =
  | 'no-status-line'
  | 'head-too-large'
  | 'body-too-large'
  | 'upgrade'
  | 'bad-encoding'
  | 'bad-chunk'
  | 'cut-off';

export class ResponseError extends Error {
  constructor(readonly problem: ResponseProblem) {
    super(problem);
  }
}

export interface ParserOptions {
  verb: string;
  /** What to make of bytes that are no status line. On a reused connection they are the last response's. */
  junk: 'refuse' | 'skip' | 'body';
}

export interface ResponseListener {
  /** The final head. Interim ones, such as `100 Continue`, are passed over. */
  head(head: ParsedHead): void;
  /** With any chunking removed, but still compressed. */
  body(bytes: Uint8Array): void;
}

type State =
  | { name: 'start' | 'junk'; seen: string }
  | { name: 'head'; lines: string[] }
  | { name: 'body' | 'chunk'; left: number }
  | { name: 'chunk-size' | 'chunk-end' | 'trailer' | 'complete' };

/**
 * Reads one response as leniently as Chromium and curl do, however its bytes are split. It holds no more than
 * `HEAD_LIMIT` bytes: a body is passed on as it comes. `write` and `end` throw a `ResponseError`.
 */
export class ResponseParser {
  /** Whether something other than padding followed the response. */
  overran = false;
  #state: State = { name: 'start', seen: '' };
  #line = '';
  /** The bytes of lines since the last byte of a body. */
  #lineBytes = 0;

  constructor(
    private readonly options: ParserOptions,
    private readonly listener: ResponseListener,
  ) {}

  get hasBegun(): boolean {
    return this.#lineBytes > 0 || !('seen' in this.#state);
  }

  get isComplete(): boolean {
    return this.#state.name === 'complete';
  }

  write(bytes: Uint8Array): void {
    for (let rest = bytes; rest.length > 0; ) rest = this.#consume(rest);
  }

  /** The connection has closed in good order. */
  end(): void {
    const start = this.#state;
    if (start.name === 'start' && start.seen) this.write(this.#begin(start.seen));
    // A head may end with the connection, once its status is whole.
    const head = this.#state;
    if (head.name === 'head' && (head.lines.length > 0 || /\s\d{3}/.test(this.#line)))
      this.#beginBody(parseHead([...head.lines, ...linesOf(this.#line)], this.options.verb));

    const state = this.#state;
    if (state.name === 'trailer' || (state.name === 'body' && state.left === Infinity))
      this.#state = { name: 'complete' };
    if (!this.isComplete) throw new ResponseError('cut-off');
  }

  /** Gives the bytes that are left for the next state. */
  #consume(bytes: Uint8Array): Uint8Array {
    const state = this.#state;
    switch (state.name) {
      case 'start': {
        const from = state.seen ? 0 : bytes.findIndex((byte) => !PADDING.has(byte));
        if (from < 0) break;
        const to = from + START_LENGTH - state.seen.length;
        state.seen += binaryOf(bytes.subarray(from, to));
        if (!UNDECIDED.test(state.seen)) this.write(this.#begin(state.seen));
        return bytes.subarray(to);
      }
      case 'junk': {
        const text = state.seen + binaryOf(bytes);
        const start = text.search(STRICT_START);
        state.seen = text.slice(-STRICT_LENGTH);
        if (start < 0) break;
        this.#state = { name: 'head', lines: [] };
        return Buffer.from(text.slice(start), 'latin1');
      }
      case 'body':
      case 'chunk': {
        const piece = bytes.subarray(0, state.left);
        state.left -= piece.length;
        this.#lineBytes = 0;
        if (state.left === 0) this.#state = { name: state.name === 'body' ? 'complete' : 'chunk-end' };
        this.listener.body(piece);
        return bytes.subarray(piece.length);
      }
      case 'complete':
        this.overran ||= bytes.some((byte) => !PADDING.has(byte));
        break;
      default:
        return this.#consumeLine(bytes);
    }
    return bytes.subarray(bytes.length);
  }

  /** Decides what a response's first bytes are, and gives back those that are still to be read. */
  #begin(seen: string): Uint8Array {
    const junk = LOOSE_START.exec(seen)?.[1];
    if (junk !== undefined) this.#state = { name: 'head', lines: [] };
    else if (this.options.junk === 'skip') this.#state = { name: 'junk', seen: '' };
    else if (this.options.junk === 'body') this.#beginBody(NO_HEAD);
    else throw new ResponseError('no-status-line');
    return Buffer.from(seen.slice(junk?.length), 'latin1');
  }

  #consumeLine(bytes: Uint8Array): Uint8Array {
    const length = bytes.indexOf(LF) + 1 || bytes.length;
    this.#lineBytes += length;
    if (this.#lineBytes > HEAD_LIMIT)
      throw new ResponseError(this.#state.name === 'head' ? 'head-too-large' : 'bad-chunk');
    this.#line += binaryOf(bytes.subarray(0, length));
    if (bytes[length - 1] === LF) {
      const lines = linesOf(this.#line);
      this.#line = '';
      this.#takeLines(lines);
    }
    return bytes.subarray(length);
  }

  /** @param lines What came before one LF: none if that was a blank line. */
  #takeLines(lines: string[]): void {
    const state = this.#state;
    const [line] = lines;
    if (state.name === 'head') {
      for (const each of lines) state.lines.push(each);
      if (line === undefined) this.#beginBody(parseHead(state.lines, this.options.verb));
    } else if (state.name === 'trailer') {
      if (line === undefined) this.#state = { name: 'complete' };
    } else if (state.name === 'chunk-end') {
      if (line !== undefined) throw new ResponseError('bad-chunk');
      this.#state = { name: 'chunk-size' };
    } else if (line !== undefined) {
      const left = Number.parseInt(line, 16);
      if (!Number.isSafeInteger(left) || left < 0) throw new ResponseError('bad-chunk');
      this.#state = left === 0 ? { name: 'trailer' } : { name: 'chunk', left };
    }
  }

  #beginBody(head: ParsedHead): void {
    const { status, framing } = head;
    if (status === 101) throw new ResponseError('upgrade');
    if (status >= 100 && status < 200) {
      this.#state = { name: 'start', seen: '' };
      return;
    }
    this.#lineBytes = 0;
    if (framing === 'chunked') this.#state = { name: 'chunk-size' };
    else if (framing === 0) this.#state = { name: 'complete' };
    else this.#state = { name: 'body', left: framing === 'close' ? Infinity : framing };
    this.listener.head(head);
  }
}

/** A lone CR parts lines too. RFC 9110, section 5.5, lets a NUL be read as a space. */
function linesOf(text: string): string[] {
  return text.replaceAll('\0', ' ').match(/[^\r\n]+/g) ?? [];
}
