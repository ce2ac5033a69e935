import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import {
  eventSize,
  RECORDING_SIZE_LIMIT,
  type Recording,
  type RecordingEnd,
  type TraceEvent,
} from '@driverbench/protocol';
import type { CancelTimer, Clock } from '../core/clock.ts';
import { isRecorded } from './connection-start.ts';
import { FolderQuota } from './folder-quota.ts';
import type { Trace } from './trace.ts';

/** Events are gathered for this long, in milliseconds. It is what a crash can lose. */
const WRITE_PAUSE = 100;
/** How long bytes that may be the start of a secret wait for the rest, in milliseconds. */
const HOLD = 5000;

/** Writes a module's events to a file. It is handed each as it happens, so it cannot fall behind the ring. */
export class Recorder {
  /** Resolves once the file is closed, well or badly. */
  readonly closed: Promise<void>;
  /** Resolves once the header is in the file. */
  readonly opened: Promise<unknown>;
  #pending: TraceEvent[];
  #size = 0;
  #cancelWrite: CancelTimer | undefined;
  #hasEnded = false;
  readonly #untap: () => void;

  constructor(
    readonly trace: Trace,
    private readonly clock: Clock,
    private readonly file: Writable,
    { header, events }: Recording,
    private readonly sizeLimit = RECORDING_SIZE_LIMIT,
    private readonly quota = new FolderQuota(),
  ) {
    this.#pending = events;
    let gathered = 0;
    this.#untap = trace.tap((event) => {
      // Once more has been gathered than the file can take, it is sure to end before this event.
      if (!isRecorded(event) || gathered > sizeLimit) return;
      gathered += eventSize(event);
      this.#pending.push(event);
      this.#writeSoon();
    });
    this.closed = finished(file).catch((error) => {
      this.#release();
      trace.log('error', `The recording stopped, because its file could not be written. ${error.message}`);
    });
    const line = `${JSON.stringify(header)}\n`;
    this.#size = Buffer.byteLength(line);
    quota.use(this.#size);
    this.opened = new Promise((resolve) => file.write(line, resolve));
    this.#writeSoon();
  }

  stop(reason: RecordingEnd['reason'], time = this.clock.now()): Promise<void> {
    if (!this.#hasEnded) {
      this.trace.mask.concealUnfinished();
      this.#write(Infinity);
      this.#end(reason, time);
    }
    return this.closed;
  }

  #writeSoon(): void {
    this.#cancelWrite ??= this.clock.after(WRITE_PAUSE, () => {
      this.#cancelWrite = undefined;
      const { mask } = this.trace;
      const held = mask.firstHeld(this.clock.now(), HOLD);
      if (mask.firstHeld(this.clock.now(), Infinity) < held) mask.concealUnfinished();
      this.#write(held);
      if (this.#pending.length > 0) this.#writeSoon();
    });
  }

  #write(before: number): void {
    const ready = this.#pending.filter(({ seq }) => seq < before);
    this.#pending = this.#pending.slice(ready.length);
    let text = '';
    for (const event of ready) {
      const line = `${JSON.stringify(event)}\n`;
      const bytes = Buffer.byteLength(line);
      const problem = this.#whyNoRoomFor(bytes);
      if (problem) {
        this.file.write(text);
        this.#end('size-limit', event.time);
        this.trace.log('warn', problem);
        return;
      }
      this.#size += bytes;
      this.quota.use(bytes);
      text += line;
    }
    if (text) this.file.write(text);
  }

  #whyNoRoomFor(bytes: number): string | undefined {
    if (this.#size + bytes > this.sizeLimit)
      return `The recording stopped at its limit of ${this.sizeLimit} bytes.`;
    if (bytes <= this.quota.room) return undefined;
    return `The recording stopped, because all recordings together are at their limit of ${this.quota.limit} bytes. Delete some.`;
  }

  #end(reason: RecordingEnd['reason'], time: number): void {
    if (this.#hasEnded) return;
    this.#release();
    this.file.end(`${JSON.stringify({ type: 'end', reason, time } satisfies RecordingEnd)}\n`);
  }

  #release(): void {
    this.#hasEnded = true;
    this.#pending = [];
    this.#untap();
    this.#cancelWrite?.();
  }
}
