import { describeValue, type LengthCallback, TokenizerError } from '../core/options.ts';
import type { StreamBuffer } from '../core/stream-buffer.ts';
import type { Scanner } from '../scanners/scanner.ts';
import type { FramingRule, RuleContext } from './framing-rule.ts';

/** The length, above 0, of the frame at `start`, going by the bytes before `end`. False while it cannot tell. */
type FrameLength = (start: number, end: number) => number | false;

export function lengthFromCallback(callback: LengthCallback, buffer: StreamBuffer): FrameLength {
  return (start, end) => {
    const length = callback(buffer.view(start, end), start);
    if (length === false) return false;
    if (typeof length === 'number' && Number.isSafeInteger(length) && length > 0) return length;
    throw new TokenizerError(
      `callback returned ${describeValue(length)}. Return the frame's length as a whole number above 0, or false to wait for more bytes.`,
    );
  };
}

/** `start` is the position after the indicator, if there is one. */
type State =
  | { name: 'seeking' | 'opening'; indicator: Scanner }
  | { name: 'measuring'; start: number }
  | { name: 'collecting'; start: number; end: number }
  | { name: 'dropping'; end: number };

/** A frame has a known length, so its payload is never searched and may hold anything, the indicator too. */
export class MeasuredRule implements FramingRule {
  #state: State;

  constructor(
    private readonly context: RuleContext,
    private readonly indicator: Scanner | undefined,
    private readonly lengthOf: FrameLength,
  ) {
    this.#state = this.#nextFrame();
  }

  step(): boolean {
    const next = this.#advance(this.#state);
    if (next) this.#state = next;
    return next !== undefined;
  }

  #advance(state: State): State | undefined {
    const { buffer, cut } = this.context;
    switch (state.name) {
      case 'seeking': {
        const { indicator } = state;
        const found = indicator.next(buffer.end);
        cut.discard('no-indicator', found?.start ?? indicator.undecided);
        return found && { name: 'opening', indicator };
      }
      case 'opening':
        if (!state.indicator.finishMatch()) return undefined;
        return { name: 'measuring', start: state.indicator.undecided };
      case 'measuring':
        return this.#measure(state.start);
      case 'collecting':
        if (buffer.end < state.end) return undefined;
        cut.framing('indicator', state.start);
        cut.frame(state.end);
        return this.#nextFrame();
      case 'dropping':
        cut.discard('too-long', Math.min(state.end, buffer.end));
        return buffer.end < state.end ? undefined : this.#nextFrame();
    }
  }

  #measure(start: number): State | undefined {
    const { buffer, cut, sizeLimit } = this.context;
    if (buffer.end === start) return undefined;
    // Showing no more than the limit makes the point of giving up the same for every split.
    const shown = Math.min(buffer.end - start, sizeLimit);
    const length = this.lengthOf(start, start + shown);
    if (length === false && shown < sizeLimit) return undefined;
    if (length !== false && length <= sizeLimit) return { name: 'collecting', start, end: start + length };

    cut.framing('indicator', start);
    return { name: 'dropping', end: start + (length || sizeLimit) };
  }

  #nextFrame(): State {
    const { indicator } = this;
    const { start } = this.context.buffer;
    indicator?.restart(start);
    return indicator ? { name: 'seeking', indicator } : { name: 'measuring', start };
  }
}
