import { type CheckedOptions, checkOptions, type TokenizerOptions } from './core/options.ts';
import { StreamBuffer } from './core/stream-buffer.ts';
import { type Token, TokenCutter } from './core/tokens.ts';
import { DelimitedRule } from './rules/delimited-rule.ts';
import { EnclosedRule } from './rules/enclosed-rule.ts';
import type { FramingRule, RuleContext } from './rules/framing-rule.ts';
import { GapRule } from './rules/gap-rule.ts';
import { lengthFromCallback, MeasuredRule } from './rules/measured-rule.ts';
import { ByteScanner } from './scanners/byte-scanner.ts';
import { PatternScanner } from './scanners/pattern-scanner.ts';
import { HISTORY_BYTES, type Scanner } from './scanners/scanner.ts';
import { TextSearch } from './scanners/text-search.ts';

export interface Tokenizer {
  /** Never throws, and keeps no hold on `bytes`. The tokens' bytes are theirs for good. */
  push(bytes: Uint8Array): Token[];
  /** Nothing has come for `gap`. That ends the frame or, if another option says where frames end, discards it. */
  endBurst(): Token[];
  /**
   * The bytes that are in no token yet, with the indicator of an unfinished frame, so that another
   * tokeniser can read them again. Valid until the next `push`.
   */
  readonly buffered: Uint8Array;
  /** Gives up the buffered bytes and starts afresh. The positions that a callback gets keep counting. */
  flush(): Uint8Array;
}

/** @throws TokenizerError naming the option that is invalid, or the options that contradict each other. */
export function createTokenizer(options: TokenizerOptions = {}): Tokenizer {
  const checked = checkOptions(options);
  const buffer = new StreamBuffer(HISTORY_BYTES);
  const cut = new TokenCutter(buffer, checked);
  const newRule = () => ruleFor(checked, { buffer, cut, sizeLimit: checked.sizeLimit });
  let rule = newRule();

  return {
    push(bytes) {
      if (bytes.length === 0) return [];
      buffer.append(bytes);
      try {
        while (rule.step());
      } catch (error) {
        cut.fail(error);
        rule = newRule();
      }
      return cut.collect();
    },

    endBurst() {
      try {
        rule.endBurst?.();
        cut.discard('gap', buffer.end);
      } catch (error) {
        cut.fail(error);
      }
      rule = newRule();
      return cut.collect();
    },

    get buffered() {
      return buffer.view(buffer.start, buffer.end);
    },

    flush() {
      const bytes = buffer.take(buffer.end);
      rule = newRule();
      return bytes;
    },
  };
}

function ruleFor(options: CheckedOptions, context: RuleContext): FramingRule {
  const { msgLength, callback, gap } = options;
  const indicator = scannerFor('indicator', options, context.buffer);
  const delimiter = scannerFor('delimiter', options, context.buffer);

  if (delimiter && indicator) return new EnclosedRule(context, indicator, delimiter);
  if (delimiter) return new DelimitedRule(context, delimiter);
  if (msgLength) return new MeasuredRule(context, indicator, () => msgLength);
  if (callback) return new MeasuredRule(context, indicator, lengthFromCallback(callback, context.buffer));
  if (gap) return new GapRule(context, indicator);
  // With nothing to say where a frame ends, it ends with the read.
  return new MeasuredRule(context, undefined, (start) => context.buffer.end - start);
}

function scannerFor(
  name: 'indicator' | 'delimiter',
  { [name]: pattern, unit }: CheckedOptions,
  buffer: StreamBuffer,
): Scanner | undefined {
  if (pattern === undefined) return undefined;
  if (pattern instanceof Uint8Array) return new ByteScanner(buffer, pattern, unit);
  return new PatternScanner(buffer, new TextSearch(buffer, name, pattern, unit));
}
