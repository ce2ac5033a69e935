import { expect, test } from 'vitest';
import { NtlmAuthenticator } from './ntlm.ts';

function answerTo(challenge: Buffer, keepAlive = true) {
  const authenticator = new NtlmAuthenticator({ user: 'me', password: 'secret' });
  authenticator.answers({ status: 401, headers: [['WWW-Authenticate', 'NTLM']] });
  const headers = [['WWW-Authenticate', `NTLM ${challenge.toString('base64')}`]];
  return () => authenticator.answers({ status: 401, keepAlive, headers });
}

/** A challenge message with no flags set. */
const VERSION_1 = Buffer.concat([Buffer.from('NTLMSSP\0\x02'), Buffer.alloc(39)]);

test('refuses to fall back to NTLMv1', () => {
  expect(answerTo(VERSION_1)).toThrow('offers only NTLMv1');
});

test('names a challenge that is cut short, and a connection that closes', () => {
  expect(answerTo(VERSION_1.subarray(0, 12))).toThrow('malformed NTLM challenge');
  expect(answerTo(VERSION_1, false)).toThrow('closed the connection');
});
