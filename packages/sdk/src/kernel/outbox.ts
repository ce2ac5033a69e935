import { DriverError } from '../api/driver-error.ts';
import type { Effect, Lineage, Thrown } from '../boundary.ts';
import type { PlayEffect } from '../simulator-boundary.ts';
import type { ScriptEffect } from '../spec-boundary.ts';
import { describe } from './description.ts';
import { isThenable } from './watched-promise.ts';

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

export type AnyEffect = Effect | PlayEffect | ScriptEffect;

/** The effects that the host has yet to collect. */
export class Outbox {
  #effects: AnyEffect[] = [];
  /** Set until the host has been told of it. */
  #lineage: Lineage | undefined;

  stemFrom(lineage: Lineage): void {
    this.#lineage = lineage;
  }

  emit(effect: AnyEffect): void {
    if (this.#lineage) {
      this.#effects.push({ type: 'lineage', cause: this.#lineage.cause, hops: this.#lineage.hops });
      this.#lineage = undefined;
    }
    this.#effects.push(effect);
  }

  report(error: unknown): void {
    if (!traced.has(error as object)) this.emit({ type: 'exception', error: toThrown(error) });
  }

  /** Runs a driver's code that nobody waits for. What it throws, now or later, is logged and goes no further. */
  contain(action: () => unknown): void {
    try {
      const result = action();
      if (isThenable(result)) result.then(undefined, (error) => this.report(error));
    } catch (error) {
      this.report(error);
    }
  }

  take(): AnyEffect[] {
    const effects = this.#effects;
    this.#effects = [];
    return effects;
  }
}
