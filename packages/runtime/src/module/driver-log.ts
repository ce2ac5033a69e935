import type { Failure } from '@driverbench/protocol';
import type { EffectOf, Thrown } from '@driverbench/sdk/boundary';
import { SourceMaps } from '../sandbox/source-maps.ts';
import type { Trace } from '../trace/trace.ts';

/** In characters. */
const MESSAGE_LIMIT = 10_000;

/** Puts what a driver logs and throws in its trace, at the lines that its author wrote. */
export class DriverLog {
  readonly maps = new SourceMaps();

  /** @param prefix Starts each message. */
  constructor(
    private readonly trace: Trace,
    private readonly prefix = '',
  ) {}

  write({ level, message, stack }: EffectOf<'log'>, cause: number | undefined): void {
    this.trace.record(
      { type: 'log', level, message: this.#shorten(message), source: this.maps.source(stack) },
      cause,
    );
  }

  exception(thrown: Thrown, cause?: number): Failure {
    const failure = this.maps.failure(thrown);
    const { origin, source } = failure;
    const where = origin?.source ? `, at ${origin.source.file}:${origin.source.line}` : '';
    const message = this.#shorten(
      origin ? `${failure.message} (in ${origin.module}.${origin.method}${where})` : failure.message,
    );
    this.trace.record(
      { type: 'log', level: 'error', message, source, stack: this.maps.frames(thrown.stack) },
      cause,
    );
    return failure;
  }

  /** Masks first: a cut could leave half a secret that no longer matches. */
  #shorten(message: string): string {
    const masked = this.trace.mask.secrets.text(this.prefix + message);
    const cut = masked.length - MESSAGE_LIMIT;
    return cut > 0 ? `${masked.slice(0, MESSAGE_LIMIT)}… (${cut} more characters)` : masked;
  }
}
