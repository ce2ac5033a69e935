import type { TokenizerOptions } from '@driverbench/protocol';
import { escapedText } from '../../../ui/byte-runs.ts';
import { parseText } from '../../../ui/typed-bytes.ts';

const PATTERNS = ['indicator', 'delimiter'] as const;
const LENGTHS = ['msgLength', 'minLength', 'sizeLimit'] as const;
export const OPTION_NAMES = [...PATTERNS, ...LENGTHS, 'gap'] as const;

/** Options as they are typed. An empty one is not set. */
export type OptionTexts = Record<(typeof OPTION_NAMES)[number], string>;

type Pattern = TokenizerOptions['delimiter'];

function patternText(pattern: Pattern): string {
  if (!pattern) return '';
  // A leading slash would read as the start of a RegExp.
  return 'hex' in pattern
    ? escapedText(pattern.hex).replace(/^\/(?=.*\/)/, '\\x2f')
    : `/${pattern.regex}/${pattern.flags}`;
}

export function textsOf(options: TokenizerOptions): OptionTexts {
  return {
    indicator: patternText(options.indicator),
    delimiter: patternText(options.delimiter),
    msgLength: String(options.msgLength ?? ''),
    minLength: String(options.minLength ?? ''),
    sizeLimit: String(options.sizeLimit ?? ''),
    gap: String(options.gap ?? ''),
  };
}

/** @throws Error naming the option that cannot be read. The tokeniser checks the rest. */
export function optionsOf(texts: OptionTexts): TokenizerOptions {
  const options: TokenizerOptions = {};
  for (const name of PATTERNS.filter((each) => texts[each] !== '')) {
    const [, regex, flags = ''] = /^\/(.+)\/([a-z]*)$/.exec(texts[name]) ?? [];
    const { hex, problem } = parseText(texts[name]);
    if (regex !== undefined) options[name] = { regex, flags };
    else if (hex !== undefined) options[name] = { hex };
    else throw new Error(`${name}: ${problem}`);
  }
  for (const name of LENGTHS.filter((each) => texts[each].trim() !== '')) {
    if (!/^\d+$/.test(texts[name].trim())) throw new Error(`${name} must be a whole number of bytes.`);
    options[name] = Number(texts[name]);
  }
  if (texts.gap.trim() === '') return options;
  const [, gap] = /^(\d+(?:\.\d+)?)\s*(?:ms)?$/.exec(texts.gap.trim()) ?? [];
  if (gap === undefined) throw new Error('gap must be a number of milliseconds.');
  return { ...options, gap: Number(gap) };
}

/** The line that declares `options` in a driver. */
export function declarationOf(options: TokenizerOptions): string {
  const literal = (value: TokenizerOptions[keyof TokenizerOptions]) => {
    if (typeof value !== 'object') return typeof value === 'string' ? `'${value}'` : value;
    if (!('hex' in value)) return patternText(value);
    // With an encoding, a string would be encoded, so only an array says the same bytes.
    if (options.encoding) return `[${value.hex.replace(/../g, '0x$&, ').slice(0, -2)}]`;
    return `'${escapedText(value.hex).replaceAll("'", "\\'")}'`;
  };
  const members = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${literal(value)}`,
  );
  return `static tokenize = { ${members.join(', ')} };`;
}
