import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseChallenges } from './challenge.ts';

const RUNS = { seed: 7616, numRuns: 500 };
const name = fc.stringMatching(/^[a-z][a-z-]{0,8}$/);
const awkward = fc.string({ unit: fc.constantFrom(...'a=, "\\Digest') });

test('challenges read back as they were written, whatever their values hold', () => {
  const challenge = fc.record({ scheme: name, parameters: fc.dictionary(name, awkward, { minKeys: 1 }) });
  const quoted = (value) => `"${value.replace(/["\\]/g, '\\$&')}"`;
  const written = ({ scheme, parameters }) =>
    `${scheme} ${Object.entries(parameters)
      .map(([key, value]) => `${key}=${quoted(value)}`)
      .join(', ')}`;

  fc.assert(
    fc.property(fc.array(challenge, { maxLength: 4 }), fc.boolean(), (challenges, oneHeader) => {
      const headers = challenges.map(written);
      const read = parseChallenges(oneHeader ? [headers.join(', ')] : headers);
      expect(
        read.map(({ scheme, parameters }) => ({ scheme, parameters: Object.fromEntries(parameters) })),
      ).toEqual(challenges);
    }),
    RUNS,
  );
});

test('a damaged header never hides the good one after it', () => {
  fc.assert(
    fc.property(fc.oneof(awkward, fc.string({ unit: 'binary' })), (junk) => {
      const last = parseChallenges([junk, 'Digest realm="r", nonce="n"']).at(-1);
      expect([last.scheme, Object.fromEntries(last.parameters)]).toEqual([
        'digest',
        { realm: 'r', nonce: 'n' },
      ]);
    }),
    RUNS,
  );
});
