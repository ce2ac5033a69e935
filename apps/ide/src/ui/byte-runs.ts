/** A run of bytes as text: printable ASCII as it is, or other bytes as escapes. */
export interface ByteRun {
  /** Where the run starts, in bytes. */
  offset: number;
  text: string;
  escaped: boolean;
}

// A backslash is escaped too, so that the byte 0x0d and the two characters `\r` never look alike.
const NAMED: Record<number, string> = { 9: '\\t', 10: '\\n', 13: '\\r', 92: '\\\\' };

/** Spells bytes as a driver's string literal would. */
export function byteRuns(hex: string): ByteRun[] {
  const runs: ByteRun[] = [];
  for (let offset = 0; offset < hex.length / 2; offset++) {
    const pair = hex.slice(offset * 2, offset * 2 + 2);
    const byte = Number.parseInt(pair, 16);
    const spelling = NAMED[byte] ?? (byte < 0x20 || byte > 0x7e ? `\\x${pair}` : undefined);
    const escaped = spelling !== undefined;
    const text = spelling ?? String.fromCharCode(byte);

    const last = runs.at(-1);
    if (last?.escaped === escaped) last.text += text;
    else runs.push({ offset, text, escaped });
  }
  return runs;
}

export function escapedText(hex: string): string {
  return byteRuns(hex)
    .map((run) => run.text)
    .join('');
}

export function spacedHex(hex: string): string {
  return hex.replace(/..(?!$)/g, '$& ');
}
