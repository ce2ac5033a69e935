import { type Json, SHORTEST_SECRET } from '@driverbench/protocol';

export const MASK = '********';
export const MASK_BYTE = 0x2a;

/** Hides a module's secrets in whatever leaves it for a person or another module. It never forgets one. */
export class SecretMask {
  readonly #secrets = new Set<string>();
  /** Each way in which a secret may be written, longest first. */
  #texts: string[] = [];
  #bytes: Buffer[] = [];

  get isEmpty(): boolean {
    return this.#secrets.size === 0;
  }

  /** Says whether any of them is new. */
  add(secrets: string[]): boolean {
    const before = this.#secrets.size;
    for (const secret of secrets) if (secret.length >= SHORTEST_SECRET) this.#secrets.add(secret);
    if (this.#secrets.size === before) return false;

    const all = [...this.#secrets];
    const texts = new Set(all.flatMap(spellingsOf));
    const hexes = new Set(
      [...[...texts].map((text) => Buffer.from(text)), ...all.flatMap(encodingsOf)].map((bytes) =>
        bytes.toString('hex'),
      ),
    );
    this.#texts = [...texts].sort((a, b) => b.length - a.length);
    this.#bytes = [...hexes].map((hex) => Buffer.from(hex, 'hex'));
    return true;
  }

  text(text: string): string {
    return this.#texts.reduce((masked, secret) => masked.replaceAll(secret, MASK), text);
  }

  json<Value extends Json | undefined>(value: Value): Value | Json {
    if (this.isEmpty) return value;
    if (typeof value === 'string') return this.text(value);
    if (typeof value === 'number') return this.#secrets.has(String(value)) ? MASK : value;
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => this.json(item));
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [this.text(key), this.json(item)]));
  }

  /** Masks byte for byte, so that offsets hold. With `unfinished`, also what may be the start of a secret at the end. */
  hex(hex: string, { unfinished = false } = {}): string {
    if (this.isEmpty) return hex;
    const bytes = Buffer.from(hex, 'hex');
    const tail = unfinished ? this.unfinishedLength(bytes) : 0;
    for (const [start, end] of this.rangesIn(bytes)) bytes.fill(MASK_BYTE, start, end);
    if (tail >= SHORTEST_SECRET) bytes.fill(MASK_BYTE, bytes.length - tail);
    return bytes.toString('hex');
  }

  rangesIn(bytes: Buffer): [start: number, end: number][] {
    const ranges: [number, number][] = [];
    for (const secret of this.#bytes) {
      for (let at = bytes.indexOf(secret); at >= 0; at = bytes.indexOf(secret, at + 1)) {
        ranges.push([at, at + secret.length]);
      }
    }
    return ranges;
  }

  /** How many of the last bytes could be a secret that has yet to end. */
  unfinishedLength(bytes: Buffer): number {
    let longest = 0;
    for (const secret of this.#bytes) {
      for (let length = Math.min(secret.length - 1, bytes.length); length > longest; length--) {
        const start = bytes.length - length;
        if (bytes[start] === secret[0] && secret.compare(bytes, start, bytes.length, 0, length) === 0)
          longest = length;
      }
    }
    return longest;
  }
}

function spellingsOf(secret: string): string[] {
  const [utf8, latin1] = [Buffer.from(secret), Buffer.from(secret, 'latin1')];
  // A request's path escapes less than a form does.
  const inPath = utf8.toString().replace(/[^!-~]+|#/g, encodeURIComponent);
  const escaped = [JSON.stringify(secret).slice(1, -1), encodeURIComponent(utf8.toString()), inPath];
  // A driver with no encoding reads UTF-8 as one character a byte.
  return [secret, utf8.toString('latin1'), ...escaped, ...[utf8, latin1].flatMap(spellingsOfBytes)];
}

function spellingsOfBytes(bytes: Buffer): string[] {
  const hex = bytes.toString('hex');
  const spaced = hex.replace(/..(?!$)/g, '$& ');
  const base64 = [0, 1, 2].map((offset) => base64Within(bytes, offset));
  return [
    hex,
    spaced,
    hex.toUpperCase(),
    spaced.toUpperCase(),
    ...base64.filter(({ length }) => length > SHORTEST_SECRET),
  ];
}

function encodingsOf(secret: string): Buffer[] {
  const utf16 = Buffer.from(secret, 'utf16le');
  return [Buffer.from(secret, 'latin1'), utf16, Buffer.from(utf16).swap16()];
}

/** The base64 digits that depend on `bytes` alone, when they start `offset` bytes into a group of three. */
function base64Within(bytes: Buffer, offset: number): string {
  const digits = Buffer.concat([Buffer.alloc(offset), bytes]).toString('base64');
  return digits.slice(Math.ceil((offset * 8) / 6), Math.floor(((offset + bytes.length) * 8) / 6));
}
