import { SHORTEST_SECRET } from '@driverbench/protocol';
import { MASK_BYTE, type SecretMask } from './secret-mask.ts';

/** Part of a stream, as one trace event shows it. */
interface Piece {
  seq: number;
  time: number;
  /** Its place in the stream. */
  start: number;
  bytes: Buffer;
  show(hex: string): void;
}

export type PieceOfEvent = Pick<Piece, 'seq' | 'time' | 'show'> & { hex: string };

/**
 * Masks secrets in a stream that is traced a piece at a time. A device may echo a password byte by byte,
 * so an event is masked again when a later one shows that it held the start of a secret.
 */
export class StreamMask {
  /** The end of the stream, as far as it could be the start of a secret. */
  #tail = Buffer.alloc(0);
  #end = 0;
  /** The pieces that overlap the tail. */
  #unsure: Piece[] = [];
  #latestRanges: [number, number][] = [];

  constructor(private readonly secrets: SecretMask) {}

  /** The earliest event that may yet be masked. */
  get firstUnsure(): Pick<Piece, 'seq' | 'time'> | undefined {
    return this.#unsure[0];
  }

  append(piece: PieceOfEvent): void {
    const offset = this.#end - this.#tail.length;
    const recent = Buffer.concat([this.#tail, Buffer.from(piece.hex, 'hex')]);
    this.#end = offset + recent.length;
    this.#latestRanges = this.secrets.rangesIn(recent).map(([start, end]) => [offset + start, offset + end]);
    this.#tail = Buffer.from(recent.subarray(recent.length - this.secrets.unfinishedLength(recent)));
    this.repeat(piece);
  }

  /** Takes what may be the start of a secret for one. */
  concealUnfinished(): void {
    if (this.#tail.length < SHORTEST_SECRET) return;
    for (const { bytes, start, show } of this.#unsure)
      show(bytes.fill(MASK_BYTE, Math.max(0, this.#end - this.#tail.length - start)).toString('hex'));
  }

  /** Masks an event that shows the stream's latest bytes a second time. */
  repeat({ hex, ...event }: PieceOfEvent): void {
    const bytes = Buffer.from(this.secrets.hex(hex), 'hex');
    const pieces = [...this.#unsure, { ...event, bytes, start: this.#end - bytes.length }];

    for (const piece of pieces) {
      for (const range of this.#latestRanges) {
        const [from, to] = range.map((at) => Math.min(Math.max(at - piece.start, 0), piece.bytes.length));
        piece.bytes.fill(MASK_BYTE, from, to);
      }
      piece.show(piece.bytes.toString('hex'));
    }
    this.#unsure = pieces.filter(({ start, bytes }) => start + bytes.length > this.#end - this.#tail.length);
  }
}
