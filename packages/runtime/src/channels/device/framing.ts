import { isDeepStrictEqual } from 'node:util';
import type { DiscardReason } from '@driverbench/protocol';
import type { Pattern } from '@driverbench/sdk/boundary';
import { attachFraming, createTokenizer, type Token, type Tokenizer } from '@driverbench/tokenizer';
import { binaryOf, bytesOf, decode, hexOf } from '../../core/encoding.ts';
import { Fifo } from '../../core/fifo.ts';
import type { Tokenize } from '../../core/options/declaration.ts';
import { DriverException, SandboxFault } from '../../sandbox/limits.ts';
import { promptFinder, sandboxedTokenizer } from '../../sandbox/sandboxed-tokenizer.ts';
import type { ChannelHost } from '../channel.ts';

/** In bytes. Cutting this much takes well under a turn, even with a crossing into the sandbox for each frame. */
const PIECE = 2048;

export interface Frame {
  data: string;
  text: string | undefined;
  /** Its trace event. */
  seq: number;
  /** The trace event of the read that completed it. */
  arrival: number;
}

/** Cuts a module's incoming bytes into frames, and traces what becomes of each. */
export class Framing {
  readonly frames = new Fifo<Frame>();
  #tokenize: Tokenize = {};
  #tokenizer = createTokenizer();
  /**
   * Takes the bytes in the tokeniser's place until the device has sent its prompt. It then stays, without
   * `onReady`, while what comes lengthens the match, as a space does for `/login: ?/`.
   */
  #prompt: { finder: Tokenizer; onReady?(banner: string, cause: number): void } | undefined;
  /** The length of the buffer that the trace shows. */
  #shown = 0;

  constructor(private readonly host: ChannelHost) {}

  get buffered(): Uint8Array {
    return (this.#prompt?.onReady ? this.#prompt.finder : this.#tokenizer).buffered;
  }

  get gap(): number | undefined {
    return this.#tokenize.gap;
  }

  /** Whether a frame's own bytes say where it ends. Otherwise it ends with its read, or at a `gap`. */
  get endsByContent(): boolean {
    const { delimiter, msgLength, callback } = this.#tokenize;
    return Boolean(delimiter || msgLength || callback);
  }

  /** Takes a new version's options. If they may differ, the buffered bytes are read again. */
  tokenizeWith(tokenize: Tokenize, cause: number): void {
    if (!tokenize.callback && isDeepStrictEqual(tokenize, this.#tokenize)) return;
    const unread = this.#tokenizer.flush();
    this.#tokenize = tokenize;
    this.#tokenizer = sandboxedTokenizer(tokenize, this.host.ask);
    this.#take(this.#tokenizer.push(unread), cause);
    this.#showBuffer(Infinity, cause);
  }

  awaitPrompt(waitReady: Pattern, onReady: (banner: string, cause: number) => void): void {
    this.#prompt = { finder: promptFinder(waitReady, this.#tokenize, this.host.ask), onReady };
    this.#showBuffer(Infinity, undefined);
  }

  /** A long read is tokenised a piece at a time, so that other modules get their turn in between. */
  piecesOf(read: Uint8Array): Uint8Array[] {
    if (read.length <= PIECE || !this.endsByContent) return [read];
    return Array.from({ length: Math.ceil(read.length / PIECE) }, (_, index) =>
      read.subarray(index * PIECE, (index + 1) * PIECE),
    );
  }

  push(read: Uint8Array, arrival: number, { filtered }: { filtered: boolean }): void {
    const awaitsPrompt = this.#prompt !== undefined;
    const rest = awaitsPrompt ? this.#skipToPrompt(read, arrival) : read;
    const bytes = filtered && rest.length > 0 ? this.#filter(rest, arrival) : rest;
    this.#take(this.#tokenizer.push(bytes), arrival);
    this.#showBuffer(this.#prompt?.onReady ? read.length : awaitsPrompt ? Infinity : bytes.length, arrival);
  }

  /** Nothing has come for `gap` since the read `arrival`. */
  endBurst(arrival: number): void {
    if (this.gap === undefined || this.#prompt?.onReady) return;
    this.#take(this.#tokenizer.endBurst(), arrival);
    this.#showBuffer(Infinity, arrival);
  }

  /** The connection has ended. */
  end(cause: number | undefined, { flush }: { flush: boolean }): void {
    if (this.#prompt) this.#discard(this.#prompt.finder.flush(), 'not-ready', cause);
    this.#prompt = undefined;
    if (flush) this.#discard(this.#tokenizer.flush(), 'flushed', cause);
    this.#showBuffer(Infinity, cause);
  }

  /** Gives what follows the prompt. */
  #skipToPrompt(read: Uint8Array, arrival: number): Uint8Array {
    const prompt = this.#prompt;
    if (!prompt) return read;
    const tokens = prompt.finder.push(read);
    const join = (some: Token[]) => Buffer.concat(some.map(({ bytes }) => bytes));
    for (const token of tokens)
      if (token.kind === 'discard' && token.error) this.#report(token.error, arrival);

    const found = prompt.onReady ? tokens.findIndex(({ kind }) => kind === 'framing') : 0;
    let end = found < 0 ? tokens.length : found;
    while (tokens[end]?.kind === 'framing') end++;
    const banner = join(tokens.slice(0, end));
    this.#discard(banner, 'not-ready', arrival);
    if (found < 0) return bytesOf('');

    const isPast = end < tokens.length || prompt.finder.buffered.length > 0;
    this.#prompt = isPast ? undefined : { finder: prompt.finder };
    prompt.onReady?.(this.#textOf(banner) ?? binaryOf(banner), arrival);
    return isPast ? Buffer.concat([join(tokens.slice(end)), prompt.finder.flush()]) : bytesOf('');
  }

  #filter(bytes: Uint8Array, arrival: number): Uint8Array {
    try {
      return bytesOf(this.host.ask('beforeBuffering', binaryOf(bytes)));
    } catch (error) {
      this.#report(error, arrival);
      return bytes;
    }
  }

  #take(tokens: Token[], arrival: number): void {
    const { trace } = this.host;
    for (const framed of attachFraming(tokens)) {
      const { token } = framed;
      const data = hexOf(token.bytes);
      const indicator = framed.indicator && hexOf(framed.indicator);
      const delimiter = framed.delimiter && hexOf(framed.delimiter);

      if (token.kind === 'frame') {
        const text = this.#textOf(token.bytes);
        const seq = trace.record({ type: 'frame', data, text, indicator, delimiter }, arrival);
        this.frames.push({ data: binaryOf(token.bytes), text, seq, arrival });
      } else if (token.kind === 'framing') {
        trace.record({ type: 'framing', data, role: token.role }, arrival);
      } else {
        if (data)
          trace.record({ type: 'discard', data, reason: token.reason, indicator, delimiter }, arrival);
        if (token.error) this.#report(token.error, arrival);
      }
    }
  }

  #textOf(bytes: Uint8Array): string | undefined {
    const { encoding = 'binary' } = this.#tokenize;
    return encoding === 'binary' ? undefined : decode(bytes, encoding);
  }

  #discard(bytes: Uint8Array, reason: DiscardReason, cause: number | undefined): void {
    if (bytes.length > 0) this.host.trace.record({ type: 'discard', data: hexOf(bytes), reason }, cause);
  }

  #report(error: unknown, cause: number): void {
    if (error instanceof SandboxFault) throw error;
    if (error instanceof DriverException) this.host.report(error.thrown, cause);
    else this.host.trace.log('error', `tokenize: ${(error as Error).message}`, cause);
  }

  /** Traces only the last `added` bytes, so that a long frame in short reads costs no more than its length. */
  #showBuffer(added: number, cause: number | undefined): void {
    const { buffered } = this;
    const keep = Math.max(0, buffered.length - added);
    if (this.#shown > 0 || buffered.length > 0) {
      this.host.trace.record({ type: 'buffer', keep, append: hexOf(buffered.subarray(keep)) }, cause);
    }
    this.#shown = buffered.length;
  }
}
