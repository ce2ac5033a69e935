import iconv from 'iconv-lite';
import { refusal } from './failure.ts';

/** V8 keeps an array of up to this many bytes on its heap, and moving it off for a Buffer costs more than converting it. */
const SHORT = 64;
const scratch = Buffer.alloc(SHORT);
/** Most frames have a delimiter of one byte, and a table is quicker than a call into Node. */
const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** Bytes as the sandbox's boundary carries them: one character for each. */
export function binaryOf(bytes: Uint8Array): string {
  if (bytes.length > SHORT) return bufferOf(bytes).toString('latin1');
  return scratch.toString('latin1', 0, copyToScratch(bytes));
}

export function bytesOf(binary: string): Buffer {
  return Buffer.from(binary, 'latin1');
}

export function hexOf(bytes: Uint8Array): string {
  if (bytes.length === 1) return HEX[bytes[0] as number] as string;
  if (bytes.length > SHORT) return bufferOf(bytes).toString('hex');
  return scratch.toString('hex', 0, copyToScratch(bytes));
}

/** The name that `encode` and `decode` know an encoding by, if they do. */
export function encodingNamed(name: string): string | undefined {
  const plain = name.toLowerCase().replace(/[^a-z0-9]/g, '');
  if (plain === 'binary' || plain === 'ascii8bit') return 'binary';
  // iconv-lite's own "utf-16" writes a byte-order mark, which a device would take for data.
  if (['utf16', 'utf16le', 'ucs2'].includes(plain)) return 'utf-16le';
  if (plain === 'utf16be') return 'utf-16be';
  // These turn bytes into text, not text into bytes.
  return iconv.encodingExists(plain) && plain !== 'hex' && plain !== 'base64' ? plain : undefined;
}

export function decode(bytes: Uint8Array, encoding: string): string {
  return iconv.decode(bufferOf(bytes), known(encoding), { stripBOM: false });
}

/** Refuses a character that the encoding lacks, where iconv-lite would send a `?`. */
export function encode(text: string, encoding: string): Buffer {
  const name = known(encoding);
  const survives = (piece: string) => decode(iconv.encode(piece, name, { addBOM: false }), name) === piece;
  const lost = survives(text) ? undefined : [...text].find((character) => !survives(character));
  if (lost) throw refusal('invalid-data', 'driver', `'${lost}' is not in the encoding '${encoding}'.`);
  return iconv.encode(text, name, { addBOM: false });
}

export function unknownEncoding(encoding: unknown): string {
  return `'${encoding}' is not a known encoding. Try 'utf-8', 'utf-16le', 'windows-1252' or 'shift_jis'.`;
}

function known(encoding: string): string {
  const name = typeof encoding === 'string' ? encodingNamed(encoding) : undefined;
  if (!name) throw refusal('invalid-option', 'driver', unknownEncoding(encoding));
  return name;
}

function copyToScratch(bytes: Uint8Array): number {
  scratch.set(bytes);
  return bytes.length;
}

function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
