import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { parseChallenges } from './challenge.ts';
import { DigestAuthenticator } from './digest.ts';

const MUFASA = { user: 'Mufasa', password: 'Circle of Life' };
const GET = { verb: 'GET', path: '/dir/index.html' };

function challenged(challenge: string, credentials = MUFASA, cnonce = 'c', request = GET) {
  const context = { sessions: new Map(), origin: 'http://camera', newCnonce: () => cnonce };
  const authenticator = new DigestAuthenticator(credentials, context);
  authenticator.answers({ status: 401, headers: [['WWW-Authenticate', challenge]] }, request);
  return { authenticator, header: authenticator.authorize(request) };
}

test.each([
  ['MD5', '8ca523f5e9506fed4657c9700eebdbec'],
  ['SHA-256', '753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1'],
])("%s gives the response of RFC 7616's example", (algorithm, response) => {
  const { header } = challenged(
    `Digest realm="http-auth@example.org", qop="auth, auth-int", algorithm=${algorithm}, nonce="7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v", opaque="o"`,
    MUFASA,
    'f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ',
  );
  expect(header).toContain(`response="${response}", opaque="o"`);
});

test.each([
  ['MD5', 'md5'],
  ['SHA-256', 'sha256'],
  ['SHA-512-256', 'sha512-256'],
])('%s works in its -sess form, with no qop, and with auth-int', (algorithm, name) => {
  const hash = (text: string) => createHash(name).update(text).digest('hex');
  const [key, subject] = [hash('Mufasa:r:Circle of Life'), hash('GET:/dir/index.html')];
  const headerFor = (rest: string, request = GET) =>
    challenged(`Digest realm=r, nonce=n, algorithm=${algorithm}${rest}`, MUFASA, 'c', request).header;

  expect(headerFor('-sess, qop=auth')).toContain(hash(`${hash(`${key}:n:c`)}:n:00000001:c:auth:${subject}`));
  expect(headerFor('-sess')).toContain(
    `cnonce="c", response="${hash(`${hash(`${key}:n:c`)}:n:${subject}`)}"`,
  );
  expect(headerFor('')).toContain(`algorithm=${algorithm}, response="${hash(`${key}:n:${subject}`)}"`);
  expect(headerFor(', qop=auth-int', { verb: 'PUT', path: '/', body: Buffer.from('é') })).toContain(
    hash(`${key}:n:00000001:c:auth-int:${hash(`PUT:/:${hash('é')}`)}`),
  );
});

test('writes a user name quoted, extended or hashed, as the challenge allows', () => {
  const userOf = (user: string, rest = '') =>
    challenged(`Digest realm="r", nonce="n"${rest}`, { user, password: 'p' }).header.split(/ |,/)[1];
  expect(userOf('av\\"me')).toBe('username="av\\\\\\"me"');
  expect(userOf('Jäsøn', ', charset=UTF-8')).toBe("username*=UTF-8''J%C3%A4s%C3%B8n");
  expect(userOf('me', ', userhash=true')).toBe(
    `username="${createHash('md5').update('me:r').digest('hex')}"`,
  );
});

test('moves to the nextnonce that a server gives', () => {
  const { authenticator } = challenged('Digest realm="r", nonce="n", qop=auth');
  authenticator.answers({ status: 200, headers: [['Authentication-Info', 'nextnonce="m"']] }, GET);
  expect(authenticator.authorize(GET)).toMatch(/ nonce="m".*nc=00000001/);
});

test('reads several challenges in one header, with commas and quotes in their values', () => {
  const challenges = parseChallenges([
    'Negotiate, NTLM TlRM/w==, Digest realm="a, \\"b\\"" nonce = n,stale=TRUE, Basic realm=c',
  ]);
  expect(
    challenges.map(({ scheme, token, parameters }) => [scheme, token, Object.fromEntries(parameters)]),
  ).toEqual([
    ['negotiate', undefined, {}],
    ['ntlm', 'TlRM/w==', {}],
    ['digest', undefined, { realm: 'a, "b"', nonce: 'n', stale: 'TRUE' }],
    ['basic', undefined, { realm: 'c' }],
  ]);
});
