import type { TokenizerOptions } from './options.ts';
import { DelimitedRule } from './rules/delimited-rule.ts';
import { EnclosedRule } from './rules/enclosed-rule.ts';
import { lengthFromCallback } from './rules/frame-length.ts';
import type { FramingRule, RuleContext } from './rules/framing-rule.ts';
import { MeasuredRule } from './rules/measured-rule.ts';
import { ByteScanner } from './scanners/byte-scanner.ts';
import { PatternScanner } from './scanners/pattern-scanner.ts';
import { HISTORY_BYTES, type Scanner } from './scanners/scanner.ts';
import { TextSearch } from './scanners/text-search.ts';
import { type Settings, settingsFrom } from './settings.ts';
import { StreamBuffer } from './stream-buffer.ts';
import type { Token } from './token.ts';
import { TokenCutter } from './token-cutter.ts';

export interface Tokenizer {
  /** Never throws, and keeps no hold on `bytes`. The tokens' bytes are theirs for good. */
  push(bytes: Uint8Array): Token[];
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
  const settings = settingsFrom(options);
  const buffer = new StreamBuffer(HISTORY_BYTES);
  const cut = new TokenCutter(buffer, settings);
  const newRule = () => ruleFor(settings, { buffer, cut, sizeLimit: settings.sizeLimit });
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

function ruleFor(settings: Settings, context: RuleContext): FramingRule {
  const { msgLength, callback } = settings;
  const indicator = scannerFor('indicator', settings, context.buffer);
  const delimiter = scannerFor('delimiter', settings, context.buffer);

  if (delimiter && indicator) return new EnclosedRule(context, indicator, delimiter);
  if (delimiter) return new DelimitedRule(context, delimiter);
  if (msgLength) return new MeasuredRule(context, indicator, () => msgLength);
  if (callback) return new MeasuredRule(context, indicator, lengthFromCallback(callback, context.buffer));
  // With nothing to say where a frame ends, it ends with the read.
  return new MeasuredRule(context, undefined, (start) => context.buffer.end - start);
}

function scannerFor(
  name: 'indicator' | 'delimiter',
  { [name]: pattern, unit }: Settings,
  buffer: StreamBuffer,
): Scanner | undefined {
  if (pattern === undefined) return undefined;
  if (pattern instanceof Uint8Array) return new ByteScanner(buffer, pattern, unit);
  return new PatternScanner(buffer, new TextSearch(buffer, name, pattern, unit));
}
