/** WebAssembly's form of an unsigned integer: seven bits a byte, lowest first. */
export function leb128(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...leb128(value >>> 7)];
}

/** Reads bytes in order, and makes a copy of them with changes. */
export class BinaryRewriter {
  offset = 0;
  readonly #edits: { start: number; end: number; bytes: Uint8Array | number[] }[] = [];

  constructor(private readonly bytes: Uint8Array) {}

  get isDone(): boolean {
    return this.offset >= this.bytes.length;
  }

  byte(): number {
    this.skip(1);
    return this.bytes[this.offset - 1] as number;
  }

  /** Passes over any LEB128 integer. The value is right for an unsigned one of up to 31 bits. */
  integer(): number {
    for (let value = 0, shift = 0; ; shift += 7) {
      const byte = this.byte();
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  skip(length: number): void {
    this.offset += length;
    if (this.offset > this.bytes.length) throw new Error('The WebAssembly binary is cut short.');
  }

  /** Reads a count, and then that many items. */
  each(readItem: () => void): void {
    for (let left = this.integer(); left > 0; left--) readItem();
  }

  insert(offset: number, bytes: number[]): void {
    this.#edits.push({ start: offset, end: offset, bytes });
  }

  append(bytes: number[]): void {
    this.insert(this.bytes.length, bytes);
  }

  /** Gives the old value. */
  replaceInteger(change: (value: number) => number): number {
    const start = this.offset;
    const value = this.integer();
    this.#edits.push({ start, end: this.offset, bytes: leb128(change(value)) });
    return value;
  }

  /** For a part that begins with its length. */
  replaceSized(rewrite: (part: BinaryRewriter) => void): void {
    const start = this.offset;
    const length = this.integer();
    const part = new BinaryRewriter(this.bytes.subarray(this.offset, this.offset + length));
    this.skip(length);
    rewrite(part);
    const bytes = part.result();
    this.#edits.push({
      start,
      end: this.offset,
      bytes: Buffer.concat([Buffer.from(leb128(bytes.length)), bytes]),
    });
  }

  result(): Uint8Array {
    const edits = this.#edits.toSorted((a, b) => a.start - b.start);
    const growth = edits.reduce((sum, { start, end, bytes }) => sum + bytes.length - (end - start), 0);
    const output = new Uint8Array(this.bytes.length + growth);
    let [read, written] = [0, 0];
    for (const { start, end, bytes } of edits) {
      output.set(this.bytes.subarray(read, start), written);
      output.set(bytes, written + start - read);
      written += start - read + bytes.length;
      read = end;
    }
    output.set(this.bytes.subarray(read), written);
    return output;
  }
}
