export { type Enclosure, enclose } from './enclosure.ts';
export type { LengthCallback, Match, Pattern, Searcher, TokenizerOptions } from './options.ts';
export { LONGEST_MATCH } from './scanners/scanner.ts';
export { DEFAULT_SIZE_LIMIT } from './settings.ts';
export type { DiscardReason, Token } from './token.ts';
export { createTokenizer, type Tokenizer } from './tokenizer.ts';
export { TokenizerError } from './tokenizer-error.ts';
