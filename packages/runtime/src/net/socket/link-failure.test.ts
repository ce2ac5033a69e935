import { expect, it } from 'vitest';
import { explainError } from './link-failure.ts';

const peer = { host: 'fd00::9', port: 23 };
const systemError = (code: string) => Object.assign(new Error(`connect ${code}`), { code });

// These cannot be provoked on loopback.
it.each([
  ['EHOSTUNREACH', 'connecting', 'no-route', 'There is no route to fd00::9.'],
  ['ENETUNREACH', 'connecting', 'no-route', 'There is no route to fd00::9.'],
  ['EAI_AGAIN', 'connecting', 'lookup-failed', 'No name server answered'],
  ['ETIMEDOUT', 'connecting', 'connect-timeout', 'Connecting to [fd00::9]:23 timed out.'],
  ['ETIMEDOUT', 'open', 'connection-lost', '[fd00::9]:23 stopped answering.'],
  ['EMFILE', 'connecting', 'link-failed', '(connect EMFILE)'],
] as const)('explains %s while %s', (system, stage, code, words) => {
  expect(explainError(systemError(system), peer, stage)).toMatchObject({
    code,
    message: expect.stringContaining(words),
  });
});

it("reports the most telling of the failures at a name's addresses", () => {
  const error = new AggregateError([systemError('ENETUNREACH'), systemError('ECONNREFUSED')]);
  expect(explainError(error, peer, 'connecting').code).toBe('connection-refused');
});
