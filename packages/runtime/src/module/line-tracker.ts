import type { SourceLocation } from '@driverbench/protocol';
import type { EffectOf } from '@driverbench/sdk/boundary';
import type { Mailbox } from '../core/mailbox.ts';
import type { SourceMaps, StackFrame } from '../sandbox/source-maps.ts';
import type { ModuleRecord } from './module-record.ts';

/** A driver has few distinct stacks, unless it recurses. */
const CACHE_LIMIT = 1000;
/** Enough to see past a driver's own wrappers around `send`. */
const CALLERS = 4;

/** Has the sandbox report the lines behind state and commands, for as long as someone watches the module. */
export class LineTracker {
  #reporting = false;
  readonly #frames = new Map<string, StackFrame[]>();

  constructor(
    private readonly record: ModuleRecord,
    private readonly mailbox: Mailbox,
    private readonly maps: SourceMaps,
  ) {}

  /** Tells the sandbox whether the module is watched, if that is news or is asked for `afresh`. */
  sync({ afresh = false } = {}): void {
    const watched = this.record.isWatched;
    if (watched === this.#reporting && !afresh) return;
    this.#reporting = watched;
    this.mailbox.post({ type: 'watch', watched });
  }

  sourceOf(stack: string | undefined): SourceLocation | undefined {
    const frame = stack === undefined ? undefined : this.#framesOf(stack)[0];
    return frame && { file: frame.file, line: frame.line, column: frame.column };
  }

  rewritten({ key, stack }: EffectOf<'rewritten'>, cause: number | undefined): void {
    const { trace, state } = this.record;
    const source = this.sourceOf(stack);
    const value = state.values.get(key);
    if (source) trace.record({ type: 'rewritten', key, value, source }, cause);
  }

  issued({ id, stack }: EffectOf<'issued'>, cause: number | undefined): void {
    const frames = this.#framesOf(stack);
    if (frames.length > 0) this.record.trace.record({ type: 'issued', id, stack: frames }, cause);
  }

  #framesOf(stack: string): StackFrame[] {
    // Nothing says that the last reader has gone, so each stack that arrives is a time to check.
    this.sync();
    let frames = this.#frames.get(stack);
    if (!frames) {
      const own = this.maps.frames(stack).filter(({ file }) => !file.includes('node_modules/'));
      // An async function's body runs as an anonymous one, which the function's first line calls.
      frames = own.filter((_, index) => own[index - 1]?.name !== '<anonymous>').slice(0, CALLERS);
      if (this.#frames.size >= CACHE_LIMIT) this.#frames.clear();
      this.#frames.set(stack, frames);
    }
    return frames;
  }
}
