import { MASK } from '../trace/secret-mask.ts';
import { differingOffsets } from './phrasebook.ts';
import type { Move } from './stand-in.ts';

/** Fewer bytes than this that differ are a counter. */
const SHORTEST_DIGEST = 8;

/**
 * A login that came out differently with the placeholder was made from the secret. This gives each such
 * send with that part masked, and the same for the send as it goes when it has no digest.
 */
export function maskedDigests(moves: Move[], sends: string[]): Map<string, string> {
  const masked = new Map<string, string>();
  for (const move of moves) {
    if (move.type !== 'sent' || move.recorded || sends.includes(move.data)) continue;
    const [nearest] = sends
      .filter(({ length }) => length === move.data.length)
      .map((recorded) => ({ recorded, offsets: differingOffsets(recorded, move.data) }))
      .sort((a, b) => a.offsets.length - b.offsets.length);
    if (!nearest || nearest.offsets.length < SHORTEST_DIGEST) continue;

    // Two digests in hex can start or end alike by chance.
    const { recorded, offsets } = nearest;
    const before = recorded.slice(0, offsets[0]).replace(/[0-9a-f]{1,8}$/, '');
    const after = recorded.slice((offsets.at(-1) ?? 0) + 1).replace(/^[0-9a-f]{1,8}/, '');
    for (const send of [recorded, before + after]) masked.set(send, before + MASK + after);
  }
  return masked;
}
