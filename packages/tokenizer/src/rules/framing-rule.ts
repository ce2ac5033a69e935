import type { StreamBuffer } from '../core/stream-buffer.ts';
import type { TokenCutter } from '../core/tokens.ts';

/** One way of telling where frames start and end. It reads from where the buffer started when it was made. */
export interface FramingRule {
  /** Cuts what it can for one decision. False means that it needs more bytes. */
  step(): boolean;
  /** Cuts what a silence completes. Whatever it leaves was unfinished. */
  endBurst?(): void;
}

export interface RuleContext {
  buffer: StreamBuffer;
  cut: TokenCutter;
  sizeLimit: number;
}
