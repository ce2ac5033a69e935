import type { Token } from './core/tokens.ts';

/** A token, with the framing that came right before and after it. */
export interface FramedToken {
  indicator?: Uint8Array;
  token: Token;
  delimiter?: Uint8Array;
}

/** Joins each frame or discard to its indicator and delimiter. Framing around nothing stays a token of its own. */
export function attachFraming(tokens: readonly Token[]): FramedToken[] {
  const framedTokens: FramedToken[] = [];
  let indicator: Uint8Array | undefined;

  for (const [index, token] of tokens.entries()) {
    const last = framedTokens.at(-1);
    if (token.kind !== 'framing') {
      framedTokens.push({ indicator, token });
      indicator = undefined;
    } else if (token.role === 'indicator' && isContent(tokens[index + 1])) {
      indicator = token.bytes;
    } else if (token.role === 'delimiter' && last && isContent(tokens[index - 1])) {
      last.delimiter = token.bytes;
    } else {
      framedTokens.push({ token });
    }
  }
  return framedTokens;
}

function isContent(token: Token | undefined): boolean {
  return token !== undefined && token.kind !== 'framing';
}
