import type { Scanner } from '../scanners/scanner.ts';
import type { FramingRule, RuleContext } from './framing-rule.ts';

/** A frame is a burst: whatever lies between two silences, from after its first indicator if there is one. */
export class GapRule implements FramingRule {
  /** The front of this burst has been discarded, so the rest must follow it. */
  #oversize = false;

  constructor(
    private readonly context: RuleContext,
    private readonly indicator: Scanner | undefined,
  ) {}

  step(): boolean {
    const { buffer, cut, sizeLimit } = this.context;
    this.#oversize ||= buffer.end - buffer.start > sizeLimit;
    if (this.#oversize) cut.discard('too-long', buffer.end);
    return false;
  }

  endBurst(): void {
    const { buffer, cut } = this.context;
    if (buffer.end === buffer.start) return;
    if (this.indicator) {
      const found = this.indicator.next(buffer.end);
      cut.discard('no-indicator', found?.start ?? buffer.end);
      if (!found) return;
      cut.framing('indicator', found.end);
    }
    cut.frame(buffer.end);
  }
}
