import { isDeepStrictEqual } from 'node:util';
import { type Json, SHORTEST_SECRET } from '@driverbench/protocol';

export const MASK = '********';
export const MASK_BYTE = 0x2a;
const NONE: readonly string[] = [];

/** Finds a module's secrets in text, JSON and bytes, however they are spelt. It never forgets one. */
export class SecretMask {
  readonly #secrets = new Set<string>();
  /** Each way in which a secret may be written, longest first. */
  #texts: string[] = [];
  #bytes: Buffer[] = [];

  constructor(secrets: readonly string[] = []) {
    this.add(secrets);
  }

  get isEmpty(): boolean {
    return this.#secrets.size === 0;
  }

  /** A mask of those that this one lacks. */
  newAmong(secrets: readonly string[]): SecretMask {
    return new SecretMask(secrets.filter((secret) => !this.#secrets.has(secret)));
  }

  add(secrets: readonly string[]): void {
    const before = this.#secrets.size;
    for (const secret of secrets) if (secret.length >= SHORTEST_SECRET) this.#secrets.add(secret);
    if (this.#secrets.size === before) return;

    const all = [...this.#secrets];
    const texts = new Set(all.flatMap(spellingsOf));
    const hexes = new Set(
      [...[...texts].map((text) => Buffer.from(text)), ...all.flatMap(encodingsOf)].map((bytes) =>
        bytes.toString('hex'),
      ),
    );
    this.#texts = [...texts].sort((a, b) => b.length - a.length);
    this.#bytes = [...hexes].map((hex) => Buffer.from(hex, 'hex'));
  }

  isIn(value: Json): boolean {
    return !this.isEmpty && !isDeepStrictEqual(this.json(value), value);
  }

  /** The secrets that `value` holds. They go with it to another module, which then masks them too. */
  foundIn(value: Json): readonly string[] {
    return this.isIn(value)
      ? [...this.#secrets].filter((secret) => new SecretMask([secret]).isIn(value))
      : NONE;
  }

  text(text: string): string {
    return this.#texts.reduce((masked, secret) => masked.replaceAll(secret, MASK), text);
  }

  json<Value extends Json | undefined>(value: Value): Value | Json {
    if (this.isEmpty) return value;
    if (typeof value === 'string') return this.text(value);
    if (typeof value === 'number') return this.#secrets.has(String(value)) ? MASK : value;
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return this.#byteList(value).map((item) => this.json(item));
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

  /** In JSON, bytes are a list of numbers. */
  #byteList(items: Json[]): Json[] {
    const bytes = Buffer.from(
      items.map((item) => (typeof item === 'number' && item === (item & 0xff) ? item : 0)),
    );
    const masked = [...items];
    for (const [start, end] of this.rangesIn(bytes)) masked.fill(MASK_BYTE, start, end);
    return masked;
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
    bytes.join(','),
    bytes.join(', '),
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
