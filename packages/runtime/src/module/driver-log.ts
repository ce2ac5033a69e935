import type { Failure } from '@driverbench/protocol';
import type { EffectOf, Thrown } from '@driverbench/sdk/boundary';
import { SourceMaps } from '../sandbox/source-maps.ts';
import type { Trace } from '../trace/trace.ts';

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
      { type: 'log', level, message: this.prefix + message, source: this.maps.source(stack) },
      cause,
    );
  }

  exception(thrown: Thrown, cause?: number): Failure {
    const failure = this.maps.failure(thrown);
    const { origin, source } = failure;
    const where = origin?.source ? `, at ${origin.source.file}:${origin.source.line}` : '';
    const message =
      this.prefix + failure.message + (origin ? ` (in ${origin.module}.${origin.method}${where})` : '');
    this.trace.record(
      { type: 'log', level: 'error', message, source, stack: this.maps.frames(thrown.stack) },
      cause,
    );
    return failure;
  }
}
