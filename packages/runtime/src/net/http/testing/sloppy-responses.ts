import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';

export interface SloppyResponse {
  /** One character a byte. */
  wire: string;
  /** Default GET. */
  verb?: string;
  /** The server closes after it. Otherwise the response has to show its own end. */
  closes?: boolean;
  /** What a driver gets. Default: 200 and `ok`. With `error`, `body` is that of the partial response, if any. */
  status?: number;
  body?: string;
  error?: string;
  /** The value of `X-Test`. */
  header?: string;
  /** Why curl, which reads it, gives something else. */
  unlikeCurl?: string;
}

const OK = 'HTTP/1.1 200 OK\r\n';
const REST = 'Content-Length: 2\r\n\r\nok';
const CHUNKS = '2\r\nok\r\n0\r\n\r\n';
const CUT_OFF = { closes: true, error: 'closed-by-device' };
const INVALID = { closes: true, error: 'invalid-response' };

const status = (line: string, more = {}) => ({ wire: `${line}\r\n${REST}`, ...more });
const header = (lines: string, more = {}) => ({ wire: `${OK}${lines}\r\n${REST}`, ...more });
const length = (value: string, more = {}) => ({ wire: `${OK}Content-Length: ${value}\r\n\r\nok`, ...more });
const chunked = (chunks: string, more = {}, head = `${OK}Transfer-Encoding: chunked`) => ({
  wire: `${head}\r\n\r\n${chunks}`,
  ...more,
});
const encoded = (coding: string, body: string, more = {}) => ({
  wire: `${OK}Content-Encoding: ${coding}\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
  ...more,
});
const bodiless = (code: number, rest: string, more = {}) => ({
  wire: `HTTP/1.1 ${code} Empty\r\n${rest}`,
  status: code,
  body: '',
  ...more,
});
const head = (rest: string) => bodiless(200, rest, { verb: 'HEAD' });

const packed = (pack: (bytes: Buffer) => Buffer, text = 'ok') =>
  pack(Buffer.from(text, 'latin1')).toString('latin1');
const GZIP = packed(gzipSync);
const LONG = 'ok'.repeat(50);

/** Responses as embedded servers send them. */
export const SLOPPY_RESPONSES: Record<string, SloppyResponse> = {
  'status in lower case': status('http/1.1 200 ok'),
  'status with no reason': status('HTTP/1.1 404', { status: 404 }),
  'status with an empty reason': status('HTTP/1.1 404 ', { status: 404 }),
  'status joined to its reason': status('HTTP/1.1 404Gone', { status: 404 }),
  'status among spaces': status('HTTP/1.1   404   Gone  ', { status: 404 }),
  'status after a tab': status('HTTP/1.1\t200\tOK'),
  'status with no code': status('HTTP/1.1 OK'),
  'status with only a version': status('HTTP/1.1'),
  'status of four digits': status('HTTP/1.1 2000 OK', { status: 2000 }),
  'status 999': status('HTTP/1.1 999 Odd', { status: 999 }),
  'reason not in ASCII': status('HTTP/1.1 200 Tr\xe8s bien\x01'),
  'no version': status('HTTP 404 Gone', { status: 404 }),
  'version 1': status('HTTP/1 200 OK'),
  'version 1.0': status('HTTP/1.0 200 OK'),
  'version 1.2': status('HTTP/1.2 200 OK'),
  'version 2': status('HTTP/2 200 OK'),
  'version 0.9': status('HTTP/0.9 200 OK'),
  'blank lines first': status('\r\n\r\nHTTP/1.1 200 OK'),
  'a space first': status(' HTTP/1.1 200 OK'),
  'a byte-order mark first': status('\xef\xbb\xbfHTTP/1.1 200 OK'),
  'four bytes of junk first': status('junkHTTP/1.1 200 OK'),
  'more junk first': status('more junk HTTP/1.1 200 OK', INVALID),
  ICY: status('ICY 200 OK'),
  'HTTP/0.9 on an unusual port': { wire: '<html>ok</html>', ...INVALID },
  'a short line of another protocol': { wire: 'ERR\r\n', error: 'invalid-response' },
  'nothing at all': { wire: '', ...CUT_OFF },

  '100 first': status('HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK'),
  '102 and 103 first': status(
    'HTTP/1.1 102 Wait\r\n\r\nHTTP/1.1 103 Hints\r\nX-Test: a\r\n\r\nHTTP/1.1 200 OK',
  ),
  '100 with a length': status('HTTP/1.1 100 Continue\r\nContent-Length: 0\r\n\r\nHTTP/1.1 200 OK'),
  '100 alone': { wire: 'HTTP/1.1 100 Continue\r\n\r\n', ...CUT_OFF },
  '101 unasked': status('HTTP/1.1 101 Switching', { ...INVALID, unlikeCurl: 'What follows is not HTTP.' }),

  'a line that is only a date': header('Sat, 03 Jan 2015 10:00:00 GMT\r\nX-Test: a', { header: 'a' }),
  'a line with no colon': header('Camera ready\r\nX-Test: a', { header: 'a' }),
  'a line with no name': header(': a'),
  'a second status line': header('HTTP/1.1 200 OK'),
  'a space in a name': header('X Test: a'),
  'a name not in ASCII': header('X-T\xe9st: a'),
  'a space before the colon': header('X-Test : a', { header: 'a' }),
  'no space after the colon': header('X-Test:a:b', { header: 'a:b' }),
  'an empty value': header('X-Test:', { header: '' }),
  'a folded value': header('X-Test: a\r\n  b\r\n\tc', { header: 'a b c' }),
  'an indented first header': header(' X-Test: a', { header: 'a' }),
  'a line of spaces': header('X-Test: a\r\n  ', { header: 'a' }),
  'a value in UTF-8': header('X-Test: voil\xc3\xa0', { header: 'voil\xc3\xa0' }),
  'control characters in a value': header('X-Test: a\x01\x7fb', { header: 'a\x01\x7fb' }),
  'NUL in a value': header('X-Test: a\0b', { header: 'a b' }),
  'a lone CR between headers': header('Server: a\rX-Test: b', { header: 'b' }),
  'lines that end in LF': { wire: 'HTTP/1.1 200 OK\nContent-Length: 2\n\nok' },
  'lines that end both ways': { wire: 'HTTP/1.1 200 OK\r\nContent-Length: 2\n\r\nok' },
  'lines that end in CR CR LF': {
    wire: `${OK}Content-Length: 2\r\r\n\r\r\nok`,
    unlikeCurl: 'It takes the last CR LF as the body.',
  },
  '4,000 headers': header(`${'Server: a\r\n'.repeat(4000)}X-Test: a`, { header: 'a' }),
  'a header of 90 KB': header(`X-Test: ${'a'.repeat(90_000)}`, { header: 'a'.repeat(90_000) }),
  'headers of 400 KB': header('Server: a\r\n'.repeat(37_000), { error: 'response-too-large' }),
  'a head that ends with the connection': { wire: `${OK}X-Test: a\r\n`, closes: true, body: '', header: 'a' },
  'a status line alone': { wire: OK, closes: true, body: '' },

  'no length': { wire: `${OK}\r\nok`, closes: true },
  'no length, though kept alive': { wire: `${OK}Connection: keep-alive\r\n\r\nok`, closes: true },
  'a length twice': header('Content-Length: 2'),
  'a length as a list': length('2, 2'),
  'lengths that differ': header('Content-Length: 1'),
  'a length among spaces and zeros': length('  002 \t'),
  'a length with a sign': length('+2'),
  'a length with a unit': length('2 bytes'),
  'a length with a semicolon': length('2;'),
  'a length that is a word': length('two', { closes: true }),
  'an empty length': length('', { closes: true }),
  'a negative length': length('-1', { closes: true }),
  'a length in hex': length('0x2', { closes: true, unlikeCurl: 'It reads 0, and loses the body.' }),
  'a length beyond 64 bits': length('9'.repeat(30), { closes: true }),
  'a space before the colon of a length': { wire: `${OK}Content-Length : 2\r\n\r\nok`, closes: true },
  'a length that is too small': length('1', { body: 'o' }),
  'a length that is too large': length('3', { ...CUT_OFF, body: 'ok' }),
  'padding after the body': { wire: `${OK}${REST}\r\n\0` },

  'chunks with extensions': chunked('1;a=b\r\no\r\n1 ; c="d"\r\nk\r\n0;e\r\n\r\n'),
  'chunk sizes with spaces after': chunked('2  \r\nok\r\n0 \r\n\r\n'),
  'chunk sizes with spaces before': chunked('   2\r\nok\r\n   0\r\n\r\n'),
  'chunk sizes with zeros': chunked('0000000A\r\nokokokokok\r\n000\r\n\r\n', { body: 'okokokokok' }),
  'chunks that end in LF': chunked('2\nok\n0\n\n'),
  'blank lines between chunks': chunked('2\r\nok\r\n\r\n0\r\n\r\n'),
  trailers: chunked('2\r\nok\r\n0\r\nX-Test: a\r\nno colon\r\n\r\n'),
  'chunks with a length too': chunked(CHUNKS, {}, `${OK}Transfer-Encoding: chunked\r\nContent-Length: 5`),
  'chunks in upper case': chunked(CHUNKS, {}, `${OK}TRANSFER-ENCODING: Chunked`),
  'chunks declared twice': chunked(
    CHUNKS,
    {},
    `${OK}Transfer-Encoding: chunked\r\nTransfer-Encoding: chunked`,
  ),
  'chunks in HTTP/1.0': chunked(CHUNKS, {}, 'HTTP/1.0 200 OK\r\nTransfer-Encoding: chunked'),
  'an identity transfer': header('Transfer-Encoding: identity'),
  'chunks with no last line': chunked('2\r\nok\r\n0\r\n', { closes: true }),
  'chunks with no last chunk': chunked('2\r\nok\r\n', { ...CUT_OFF, body: 'ok' }),
  'a chunk that is cut short': chunked('3\r\nok', { ...CUT_OFF, body: 'ok' }),
  'a chunk that is too long': chunked('2\r\nokay\r\n0\r\n\r\n', { ...INVALID, body: 'ok' }),
  'chunks that are not': chunked('ok\r\n', { ...INVALID, body: '' }),

  gzip: encoded('gzip', GZIP),
  'x-gzip in upper case': encoded('X-GZIP', GZIP),
  'gzip with every optional field': encoded(
    'gzip',
    `\x1f\x8b\x08\x1c${GZIP.slice(4, 10)}\x02\0a\0name\0note\0${GZIP.slice(10)}`,
  ),
  'gzip with trailing zeros': encoded('gzip', `${GZIP}\0\0`),
  'gzip with trailing text': encoded('gzip', `${GZIP}\r\n<!-- 3 ms -->`),
  'gzip with no checksum': encoded('gzip', GZIP.slice(0, -8)),
  'gzip with a wrong checksum': encoded('gzip', `${GZIP.slice(0, -8)}12345678`),
  'gzip cut short': encoded('gzip', packed(gzipSync, 'okay').slice(0, 13)),
  'gzip in two members': encoded('gzip', GZIP + GZIP, { body: 'okok' }),
  'gzip that is empty': encoded('gzip', '', { body: '' }),
  'gzip that is not': encoded('gzip', 'plain text', { ...INVALID, body: '' }),
  'gzip with the length before compression': {
    wire: `${OK}Content-Encoding: gzip\r\nContent-Length: 100\r\n\r\n${packed(gzipSync, LONG)}`,
    closes: true,
    body: LONG,
  },
  'gzip a byte short of its length': {
    wire: encoded('gzip', GZIP).wire.slice(0, -1),
    ...CUT_OFF,
    body: 'ok',
  },
  'gzip as a transfer coding': chunked(
    `16\r\n${GZIP}\r\n0\r\n\r\n`,
    {},
    `${OK}Transfer-Encoding: gzip, chunked`,
  ),
  deflate: encoded('deflate', packed(deflateSync)),
  'deflate that is raw': encoded('deflate', packed(deflateRawSync)),
  'deflate with no checksum': encoded('deflate', packed(deflateSync).slice(0, -4)),
  'deflate with trailing text': encoded('deflate', `${packed(deflateSync)}\r\n`),
  'deflate that is empty': encoded('deflate', '', { body: '' }),
  br: encoded('br', packed(brotliCompressSync)),
  'br with trailing text': encoded('br', `${packed(brotliCompressSync)}\r\n`),
  'br that is empty': encoded('br', '', { body: '' }),
  'gzip and then br': encoded('gzip, br', packed(brotliCompressSync, GZIP)),
  'an identity coding': encoded('identity', 'ok'),
  'an unknown coding': encoded('UTF-8', 'ok'),
  'an empty coding': encoded('', 'ok'),

  'HEAD with a length': head('Content-Length: 2\r\n\r\n'),
  'HEAD with br': head('Content-Encoding: br\r\nContent-Length: 6\r\n\r\n'),
  'HEAD with chunks declared': head('Transfer-Encoding: chunked\r\n\r\n'),
  'HEAD with a body': head(REST),
  'HEAD with a long body': head('Content-Length: 35\r\n\r\nhttp://camera/ gave HTTP 404 to you'),
  'HEAD with chunks': head(`Transfer-Encoding: chunked\r\n\r\n${CHUNKS}`),
  '204 with a length': bodiless(204, 'Content-Length: 2\r\n\r\n'),
  '204 with a body': bodiless(204, REST),
  '204 with chunks': bodiless(204, 'Transfer-Encoding: chunked\r\n\r\n0\r\n\r\n'),
  '205 with no length': bodiless(205, '\r\n', { closes: true }),
  '304 with gzip and a length': bodiless(304, 'Content-Encoding: gzip\r\nContent-Length: 22\r\n\r\n'),
  '304 with a body': bodiless(304, REST),
};
