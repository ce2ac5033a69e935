/** Bytes that a person typed, in hex, or what is wrong with them. */
export type TypedBytes = { hex: string; problem?: never } | { hex?: never; problem: string };

const ESCAPES: Record<string, string> = { r: '0d', n: '0a', t: '09', e: '1b', 0: '00', '\\': '5c' };

/** Reads text as Traffic spells it: one byte for each character, with `\r`, `\n`, `\t`, `\e`, `\0`, `\\` and `\xHH`. */
export function parseText(text: string): TypedBytes {
  let hex = '';
  for (const [piece, digits, escaped] of text.matchAll(/\\x([0-9a-fA-F]{2})|\\(.?)|./gsu)) {
    const code = piece.codePointAt(0) ?? 0;
    const byte = digits ?? (escaped === undefined ? code.toString(16).padStart(2, '0') : ESCAPES[escaped]);
    if (escaped === 'x') return { problem: String.raw`\x needs two hex digits, as in \x02.` };
    if (!byte) return { problem: String.raw`${piece} is not an escape. Use \r, \n, \t, \e, \0, \\ or \xHH.` };
    if (code > 0xff)
      return { problem: String.raw`${piece} does not fit in a byte. Spell its bytes as \xHH.` };
    hex += byte.toLowerCase();
  }
  return { hex };
}

/** Reads hex as manuals print it: `02 4F`, `024f`, `0x02, 0x4F` or `02:4f`. */
export function parseHex(text: string): TypedBytes {
  let hex = '';
  for (const word of text.split(/[\s,:]+/)) {
    const digits = word.replace(/^0x(?=.)/i, '');
    if (!/^[0-9a-f]*$/i.test(digits)) return { problem: `${word} is not hex.` };
    if (digits.length % 2 === 1) return { problem: `${word} has an odd number of digits. A byte has two.` };
    hex += digits.toLowerCase();
  }
  return { hex };
}

/** Finds `query` in bytes: as text in either case or, if it reads as hex, as that too. */
export function byteSearch(query: string): (hex: string) => boolean {
  const eitherCase = (pair: string) => {
    const byte = Number.parseInt(pair, 16);
    return /[a-z]/i.test(String.fromCharCode(byte)) ? `(?:${pair}|${(byte ^ 0x20).toString(16)})` : pair;
  };
  const readings = [parseText(query).hex?.replace(/../g, eitherCase), parseHex(query).hex].filter(Boolean);
  if (readings.length === 0) return () => false;

  const pattern = new RegExp(readings.join('|'), 'g');
  return (hex) => {
    pattern.lastIndex = 0;
    for (let match = pattern.exec(hex); match; match = pattern.exec(hex)) {
      if (match.index % 2 === 0) return true;
      // It began in the middle of a byte.
      pattern.lastIndex = match.index + 1;
    }
    return false;
  };
}
