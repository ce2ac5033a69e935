import { seededRandom } from '../virtual/virtual-clock.ts';

/** How a reply is cut into reads. */
export interface Splitting {
  /** Ends the sentence "It fails when". */
  description: string;
  cut(reply: string): string[];
}

/** How many times a spec is run with its replies cut at random. */
const RANDOM_RUNS = 2;

export const WHOLE: Splitting = { description: 'replies arrive whole', cut: (reply) => [reply] };

/** The other ways in which a stream may deliver the same bytes. They are the same every time. */
export function splittings(): Splitting[] {
  const random = Array.from({ length: RANDOM_RUNS }, (_, index): Splitting => {
    const randomBytes = seededRandom(`split ${index}`);
    return {
      description: 'replies are split at random points',
      cut(reply) {
        const reads: string[] = [];
        for (let rest = reply; rest !== ''; rest = rest.slice(reads.at(-1)?.length)) {
          const longest = Math.max(1, reply.length - 1);
          reads.push(rest.slice(0, 1 + (Buffer.from(randomBytes(4)).readUInt32BE() % longest)));
        }
        return reads;
      },
    };
  });
  return [{ description: 'replies arrive a byte at a time', cut: (reply) => [...reply] }, ...random];
}
