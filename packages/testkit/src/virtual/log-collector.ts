import type { SpecNote, TraceEvent, TraceEventOf } from '@driverbench/protocol';

/** A driver that logs without end must not fill the memory. */
const LOG_LIMIT = 10_000;

/** Remembers what a driver logs and throws during a spec, and which of it the spec has accounted for. */
export class LogCollector {
  /** The calls of the spec that failed. */
  readonly failedCalls: SpecNote[] = [];
  readonly #returned: string[] = [];
  /** Those that `shouldLog` has not taken. `stack` is the spec's, at the step that was under way. */
  readonly #logs: { event: TraceEventOf<'log'>; stack: string }[] = [];

  /** What the driver threw that the spec never heard of. */
  get exceptions() {
    return this.#logs.filter(({ event }) => event.stack && !this.#wasReturned(event));
  }

  get messages(): string[] {
    return this.#logs.map(({ event }) => event.message);
  }

  see(event: TraceEvent, stack: string): void {
    if (event.type === 'log' && (event.stack || this.#logs.length < LOG_LIMIT))
      this.#logs.push({ event, stack });
    if (event.type === 'returned' && event.error) {
      const { message, source } = event.error;
      this.failedCalls.push({ message: `${event.method}() failed: ${message}`, source });
      this.#returned.push(message);
    }
  }

  /** Takes the first line that `matches`, and says whether there was one. */
  take(matches: (message: string) => boolean): boolean {
    const index = this.#logs.findIndex(({ event }) => matches(event.message));
    return index >= 0 && this.#logs.splice(index, 1).length > 0;
  }

  /** An exception that failed a call reaches the spec as that call's rejection. */
  #wasReturned({ message }: TraceEventOf<'log'>): boolean {
    return this.#returned.some((each) => message === each || message.startsWith(`${each} (in `));
  }
}
