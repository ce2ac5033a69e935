import type { Scanner } from '../scanners/scanner.ts';
import type { FramingRule, RuleContext } from './framing-rule.ts';

/** A frame is whatever lies between two delimiters. */
export class DelimitedRule implements FramingRule {
  /** The front of this frame has been discarded, so the rest must follow it. */
  #oversize = false;

  constructor(
    private readonly context: RuleContext,
    private readonly delimiter: Scanner,
  ) {}

  step(): boolean {
    const { buffer, cut, sizeLimit } = this.context;
    const found = this.delimiter.next(buffer.end);
    if (!found) {
      this.#oversize ||= this.delimiter.undecided - buffer.start > sizeLimit;
      if (this.#oversize) cut.discard('too-long', this.delimiter.undecided);
      return false;
    }

    if (this.#oversize) cut.discard('too-long', found.start);
    else if (!found.continues) cut.frame(found.start);
    cut.framing('delimiter', found.end);
    this.#oversize = false;
    return true;
  }
}
