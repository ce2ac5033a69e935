export {
  DEFAULT_SIZE_LIMIT,
  type LengthCallback,
  type Match,
  type Pattern,
  type Searcher,
  TokenizerError,
  type TokenizerOptions,
} from './core/options.ts';
export type { DiscardReason, Token } from './core/tokens.ts';
export { attachFraming, type FramedToken } from './framed-token.ts';
export { LONGEST_MATCH } from './scanners/scanner.ts';
export { createTokenizer, type Tokenizer } from './tokenizer.ts';
