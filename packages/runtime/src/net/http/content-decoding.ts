import type { Transform } from 'node:stream';
import { constants, createBrotliDecompress, createInflate, createInflateRaw, type Zlib } from 'node:zlib';
import type { HttpHeaders } from '@driverbench/protocol';
import { listIn } from './response-head.ts';
import { ResponseError } from './response-parser.ts';

type Pieces = AsyncIterable<Buffer>;

/** With these, a stream that was cut short gives what it has. */
const ZLIB = { finishFlush: constants.Z_SYNC_FLUSH };
const BROTLI = { finishFlush: constants.BROTLI_OPERATION_FLUSH };
/** The most compressions of one body, as in curl. Each costs memory. */
const CODING_LIMIT = 5;

const DECODERS = new Map<string, (input: ByteReader) => Pieces>([
  ['gzip', gunzip],
  ['deflate', inflate],
  ['br', (input) => decompress(input, createBrotliDecompress(BROTLI))],
]);

/**
 * Decompresses a body as it comes. As in Chromium, whatever follows the compressed stream is ignored, and so is
 * gzip's checksum. A coding that is unknown, such as `UTF-8`, is taken to mean none.
 */
export function decoded(body: Pieces, headers: HttpHeaders): Pieces {
  const codings = [...listIn(headers, 'Content-Encoding'), ...listIn(headers, 'Transfer-Encoding')];
  const decoders = codings.flatMap((coding) => DECODERS.get(coding.replace(/^x-/, '')) ?? []);
  if (decoders.length > CODING_LIMIT) throw new ResponseError('bad-encoding');
  return decoders.reduceRight(async function* (pieces, decode) {
    const input = new ByteReader(pieces);
    yield* decode(input);
    await input.skip(Infinity);
  }, body);
}

/** RFC 1952. Node's own gunzip fails on trailing bytes, and loses the last of the body with them. */
async function* gunzip(input: ByteReader): Pieces {
  const isMember = async () => (await input.peek(3)).toString('hex') === '1f8b08';
  if (!(await isMember()) && (await input.peek(1)).length > 0) throw new ResponseError('bad-encoding');
  while (await isMember()) {
    const flags = (await input.peek(4))[3] ?? 0;
    await input.skip(10);
    if (flags & 0x04) {
      const [low = 0, high = 0] = await input.peek(2);
      await input.skip(2 + low + 256 * high);
    }
    if (flags & 0x08) await input.skipString();
    if (flags & 0x10) await input.skipString();
    if (flags & 0x02) await input.skip(2);
    yield* decompress(input, createInflateRaw(ZLIB));
    await input.skip(8);
  }
}

/** Some servers leave out the zlib wrapper (RFC 1950), whose first two bytes are a multiple of 31. */
async function* inflate(input: ByteReader): Pieces {
  const [method = 0, flags = 0] = await input.peek(2);
  const isWrapped = (method & 0x0f) === 8 && (256 * method + flags) % 31 === 0;
  yield* decompress(input, isWrapped ? createInflate(ZLIB) : createInflateRaw(ZLIB));
}

/** Leaves in `input` whatever follows the compressed stream. */
async function* decompress(input: ByteReader, stream: Transform & Zlib): Pieces {
  const feed = async () => {
    let fed = 0;
    for (let piece = await input.read(); piece; piece = await input.read()) {
      fed += piece.length;
      await new Promise((resolve) => stream.write(piece, resolve));
      const unused = fed - stream.bytesWritten;
      if (unused > 0) return input.unread(piece.subarray(-unused));
    }
  };
  const feeding = feed().finally(() => stream.end());
  // A failure of the input is thrown below, after all that came before it.
  feeding.catch(() => {});
  try {
    yield* stream.iterator({ destroyOnReturn: false });
  } catch {
    throw new ResponseError('bad-encoding');
  } finally {
    if (!stream.readableEnded) stream.destroy();
  }
  await feeding;
}

/** Reads a stream of pieces by the byte. */
class ByteReader {
  readonly #pieces: AsyncIterator<Buffer>;
  #held: Buffer | undefined;

  constructor(pieces: Pieces) {
    this.#pieces = pieces[Symbol.asyncIterator]();
  }

  /** The next piece, or nothing at the end. */
  async read(): Promise<Buffer | undefined> {
    const held = this.#held;
    this.#held = undefined;
    return held ?? (await this.#pieces.next()).value;
  }

  unread(bytes: Buffer): void {
    if (bytes.length > 0) this.#held = bytes;
  }

  /** Gives fewer bytes only at the end. */
  async peek(length: number): Promise<Buffer> {
    let bytes = (await this.read()) ?? Buffer.of();
    while (bytes.length < length) {
      const more = await this.read();
      if (!more) break;
      bytes = Buffer.concat([bytes, more]);
    }
    this.unread(bytes);
    return bytes.subarray(0, length);
  }

  async skip(length: number): Promise<void> {
    for (let left = length; left > 0; ) {
      const piece = await this.read();
      if (!piece) return;
      this.unread(piece.subarray(left));
      left -= piece.length;
    }
  }

  /** Skips up to and including a NUL. */
  async skipString(): Promise<void> {
    for (let piece = await this.read(); piece; piece = await this.read()) {
      const end = piece.indexOf(0);
      if (end >= 0) return this.unread(piece.subarray(end + 1));
    }
  }
}
