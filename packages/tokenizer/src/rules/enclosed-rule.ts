import type { Match } from '../core/options.ts';
import type { Scanner } from '../scanners/scanner.ts';
import type { FramingRule, RuleContext } from './framing-rule.ts';

/** `start` is the position after the indicator, which stays buffered unless the frame is oversize. */
type OpenFrame = { name: 'open'; start: number; oversize: boolean };
type State = { name: 'seeking' } | OpenFrame | { name: 'closing' };

/** A frame runs from the last indicator before a delimiter up to that delimiter. */
export class EnclosedRule implements FramingRule {
  #state: State = { name: 'seeking' };

  constructor(
    private readonly context: RuleContext,
    private readonly indicator: Scanner,
    private readonly delimiter: Scanner,
  ) {}

  step(): boolean {
    switch (this.#state.name) {
      case 'seeking':
        return this.#seek();
      case 'open':
        return this.#read(this.#state);
      case 'closing':
        return this.#finishDelimiter();
    }
  }

  #seek(): boolean {
    const { buffer, cut } = this.context;
    const found = this.indicator.next(buffer.end);
    cut.discard('no-indicator', found?.start ?? this.indicator.undecided);
    if (found) this.#open(found.end);
    return found !== undefined;
  }

  #open(start: number): void {
    this.delimiter.restart(start);
    this.#state = { name: 'open', start, oversize: false };
  }

  #read(frame: OpenFrame): boolean {
    const { buffer, cut } = this.context;
    const closer = this.delimiter.next(buffer.end);
    // What may yet be a delimiter is not searched for indicators: `</end>` begins with `<`.
    this.#followIndicators(frame, closer?.start ?? this.delimiter.undecided);
    this.#dropIfOversize(frame, closer?.start ?? this.indicator.undecided);
    if (!closer) return false;

    cut.framing('indicator', frame.start);
    if (closer.start === frame.start && this.#isIndicator(closer)) {
      // With one flag at both ends, two in a row are an end and a start: the stream was joined mid-frame.
      this.#open(closer.end);
      return true;
    }
    if (!frame.oversize) cut.frame(closer.start);
    cut.framing('delimiter', closer.end);
    this.#state = { name: 'closing' };
    return true;
  }

  /** Moves the frame's start to after the last indicator before `limit`. */
  #followIndicators(frame: OpenFrame, limit: number): void {
    for (let found = this.indicator.next(limit); found; found = this.indicator.next(limit)) {
      if (!found.continues) {
        this.#dropIfOversize(frame, found.start);
        this.context.cut.discard('no-indicator', found.start);
      }
      frame.start = found.end;
      frame.oversize = false;
    }
  }

  #dropIfOversize(frame: OpenFrame, end: number): void {
    const { cut, sizeLimit } = this.context;
    if (end - frame.start <= sizeLimit) return;
    frame.oversize = true;
    cut.framing('indicator', frame.start);
    cut.discard('too-long', end);
  }

  #isIndicator({ start, end }: Match): boolean {
    const found = this.indicator.next(end);
    return found?.start === start && found.end === end;
  }

  #finishDelimiter(): boolean {
    const finished = this.delimiter.finishMatch();
    this.context.cut.framing('delimiter', this.delimiter.undecided);
    if (!finished) return false;
    this.indicator.restart(this.delimiter.undecided);
    this.#state = { name: 'seeking' };
    return true;
  }
}
