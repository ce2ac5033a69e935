import type { Token } from './core/tokens.ts';

/** A token, with the framing that came right before and after it. */
export interface Enclosure {
  indicator?: Uint8Array;
  token: Token;
  delimiter?: Uint8Array;
}

/** Joins each frame or discard to its indicator and delimiter. Framing around nothing stays a token of its own. */
export function enclose(tokens: readonly Token[]): Enclosure[] {
  const enclosures: Enclosure[] = [];
  let indicator: Uint8Array | undefined;

  for (const [index, token] of tokens.entries()) {
    const last = enclosures.at(-1);
    if (token.kind !== 'framing') {
      enclosures.push({ indicator, token });
      indicator = undefined;
    } else if (token.role === 'indicator' && isContent(tokens[index + 1])) {
      indicator = token.bytes;
    } else if (token.role === 'delimiter' && last && isContent(tokens[index - 1])) {
      last.delimiter = token.bytes;
    } else {
      enclosures.push({ token });
    }
  }
  return enclosures;
}

function isContent(token: Token | undefined): boolean {
  return token !== undefined && token.kind !== 'framing';
}
