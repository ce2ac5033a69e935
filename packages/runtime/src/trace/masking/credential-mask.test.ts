import { expect, test } from 'vitest';
import { maskHeaders, WireMask } from './credential-mask.ts';

test.each([
  ['Authorization', 'Basic bWU6cHc=', 'Basic ********'],
  ['authorization', 'bare-key', '********'],
  [
    'Authorization',
    'Digest username="me", response="0a1b", nc=1',
    'Digest username="me", response="****", nc=1',
  ],
  ['Authentication-Info', 'rspauth="0a1b", qop=auth', 'rspauth="****", qop=auth'],
  ['Cookie', 'a=1; b=x=y; bare', 'a=*; b=***; ****'],
  ['Set-Cookie', 'id=abc; Path=/', 'id=***; Path=/'],
  ['X-API-Key', 'abc', '***'],
  ['Location', 'http://me:pw@camera/a', 'http://*****@camera/a'],
  ['WWW-Authenticate', 'Digest nonce="n"', 'Digest nonce="n"'],
])('%s: %s is shown as %s', (name, value, shown) => {
  expect(maskHeaders([[name, value]])).toEqual([[name, shown]]);
});

test('a response hides its credentials wherever its reads end', () => {
  const bytes = Buffer.from('HTTP/1.1 200 OK\nSet-Cookie: id=ZZZZ; Path=/\r\nX-Token:ZZ\r\n\r\nbody');
  for (let size = 1; size <= bytes.length; size++) {
    const mask = new WireMask();
    let hex = '';
    for (let start = 0; start < bytes.length; start += size)
      hex += mask.hex(bytes.toString('hex', start, start + size));
    expect(Buffer.from(hex, 'hex').toString()).toMatch(
      /^HTTP\/1.1 200 OK\nSet-Cookie: [id*]{2}=\*{4}; Path=\/\r\nX-Token:\*\*\r\n\r\nbody$/,
    );
  }
});

test.each([
  'Set-Cookie : id=ZZZZ',
  ' Set-Cookie: id=ZZZZ',
  'Set-Cookie:\r\n id=ZZZZ',
  'X-Token: ZZ\r\n\tZZ\r\n ZZ',
])('the sloppy header %j is masked wherever its reads end, and the body is left alone', (header) => {
  const [head, body] = [
    `HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\n${header}\r\nA: b\r\n`,
    '\r\n  token: x\r\n  y',
  ];
  const bytes = Buffer.from(head + body);
  for (let size = 1; size <= bytes.length; size++) {
    const mask = new WireMask();
    let shown = '';
    for (let start = 0; start < bytes.length; start += size)
      shown += Buffer.from(mask.hex(bytes.toString('hex', start, start + size)), 'hex');
    expect([shown.length, shown.includes('Z'), shown.endsWith(`A: b\r\n${body}`)]).toEqual([
      bytes.length,
      false,
      true,
    ]);
  }
});
