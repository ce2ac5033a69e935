import type { Logger } from '../api/logger.ts';
import { DriverError } from '../boundary/driver-error.ts';
import type { Effect, Json, Thrown } from '../boundary/messages.ts';
import { type Packed, type PackedCausality, packEffect } from '../boundary/packing.ts';
import type { SimulatorEffect } from '../boundary/simulator-messages.ts';
import type { SpecEffect } from '../boundary/spec-messages.ts';
import { describe } from './json-form.ts';
import { isThenable, takeUnhandled } from './tracked-promise.ts';

/** Errors that the host has traced already, such as a command's timeout. Logging them would say it twice. */
const traced = new WeakSet<object>();

export function markTraced(error: Error): void {
  traced.add(error);
}

export function captureStack(): string {
  return new Error().stack ?? '';
}

export function toThrown(error: unknown): Thrown {
  const stack = error instanceof Error ? String(error.stack ?? '') : '';
  if (error instanceof DriverError) {
    const { code, owner, message, origin } = error;
    return { code, owner, message, origin, stack };
  }
  const overflowed =
    error instanceof Error && /^(InternalError|SyntaxError): stack overflow$/.test(`${error}`);
  return {
    code: overflowed ? 'stack-limit' : 'driver-error',
    owner: 'driver',
    message: describe(error),
    stack,
  };
}

export type AnyEffect = Effect | SimulatorEffect | SpecEffect;

/** The effects that the host has yet to collect. */
export class Outbox {
  /** That of the input being handled, until the host has been told of it. */
  causality: PackedCausality | undefined;
  #effects: Packed = [];

  readonly logger: Logger = {
    debug: this.#logAt('debug'),
    info: this.#logAt('info'),
    warn: this.#logAt('warn'),
    error: this.#logAt('error'),
  };

  emit(effect: AnyEffect): void {
    if (this.causality !== undefined) this.#effects.push(this.causality);
    this.causality = undefined;
    packEffect(effect, this.#effects);
  }

  /** The same as emitting a `state` effect with no stack, without the object. */
  emitValue(key: string, value: Json): void {
    if (this.causality === undefined) this.#effects.push(key, value);
    else this.#effects.push(this.causality, key, value);
    this.causality = undefined;
  }

  report(error: unknown): void {
    if (!traced.has(error as object)) this.emit({ type: 'exception', error: toThrown(error) });
  }

  reportUnhandled(): void {
    const reasons = takeUnhandled();
    if (reasons) for (const reason of reasons) this.report(reason);
  }

  /** Runs a driver's code that nobody waits for. What it throws, now or later, is logged and goes no further. */
  runGuarded(action: () => unknown): void {
    try {
      this.reportRejection(action());
    } catch (error) {
      this.report(error);
    }
  }

  /** Logs the rejection of `result`, if it is a promise. */
  reportRejection(result: unknown): void {
    if (isThenable(result)) result.then(undefined, (error) => this.report(error));
  }

  take(): Packed {
    const effects = this.#effects;
    this.#effects = [];
    return effects;
  }

  #logAt(level: keyof Logger) {
    return (...values: unknown[]) =>
      this.emit({ type: 'log', level, message: values.map(describe).join(' '), stack: captureStack() });
  }
}
