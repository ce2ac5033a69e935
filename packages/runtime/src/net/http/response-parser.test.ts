import { buffer } from 'node:stream/consumers';
import { expect, test, vi } from 'vitest';
import { seededRandom } from '../../../../testkit/src/virtual/virtual-clock.ts';
import { HEAD_LIMIT } from '../../core/http.ts';
import { decoded } from './content-decoding.ts';
import { ResponseError, ResponseParser } from './response-parser.ts';
import { SLOPPY_RESPONSES } from './testing/sloppy-responses.ts';

const SAMPLES = Object.values(SLOPPY_RESPONSES).flatMap(({ wire }) => (wire.length < 1000 ? wire : []));
const INSERTS = ['\r', '\n', '\r\n', '\0', ' ', ':', ',', '0', 'f', '-', '\xff', 'HTTP/1.1 100 \r\n\r\n'];
const CHUNKED = 'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n';

function problemOf(error) {
  if (error instanceof ResponseError) return error.problem;
  throw error;
}

function parse(pieces, junk = 'refuse') {
  const result = { body: '' };
  const parser = new ResponseParser(
    { verb: 'GET', junk },
    { head: (head) => (result.head = head), body: (bytes) => (result.body += bytes.toString('latin1')) },
  );
  try {
    for (const piece of pieces) parser.write(Buffer.from(piece, 'latin1'));
    parser.end();
  } catch (error) {
    result.problem = problemOf(error);
  }
  return { ...result, overran: parser.overran };
}

/** Seeded samples, each with a few bytes put in, taken out or changed, and cut into pieces. */
function* mutations(samples, count) {
  const random = seededRandom('responses');
  const below = (limit) => Buffer.from(random(4)).readUInt32BE() % limit;
  for (let round = 0; round < count; round++) {
    let wire = samples[below(samples.length)];
    for (let edits = below(4); edits > 0; edits--) {
      const at = below(wire.length + 1);
      const insert = ['', INSERTS[below(INSERTS.length)], String.fromCharCode(below(256))][below(3)];
      wire = wire.slice(0, at) + insert + wire.slice(at + below(3));
    }
    yield { wire, pieces: wire.match(new RegExp(`.{1,${1 + below(12)}}`, 'gs')) ?? [] };
  }
}

test('any bytes give a response or a named problem, the same however they are split', () => {
  const problems = new Set();
  for (const { wire, pieces } of mutations(SAMPLES, 2000)) {
    for (const junk of ['refuse', 'skip', 'body']) {
      const whole = parse([wire], junk);
      expect(JSON.stringify(parse(pieces, junk)), JSON.stringify(wire)).toBe(JSON.stringify(whole));
      problems.add(whole.problem);
    }
  }
  expect(problems).toEqual(new Set([undefined, 'no-status-line', 'upgrade', 'bad-chunk', 'cut-off']));
});

test('any compressed bytes give a body or a named problem, the same however they are split', async () => {
  const compressed = SAMPLES.filter((wire) => /Content-Encoding: (gzip|deflate|br)/.test(wire));
  for (const { wire } of mutations(compressed, 300)) {
    const { head, body } = parse([wire]);
    const decode = async (pieces) => {
      const source = (async function* () {
        for (const piece of pieces) yield Buffer.from(piece, 'latin1');
      })();
      return buffer(decoded(source, head?.headers ?? [])).catch(problemOf);
    };
    expect(await decode(body), JSON.stringify(wire)).toEqual(await decode(body ? [body] : []));
  }
});

test('a response with no head is all body where that is allowed', () => {
  for (const body of ['ok', '<html>ok</html>'])
    expect(parse([body], 'body')).toMatchObject({ head: { status: 200, httpVersion: '0.9' }, body });
});

test.each([
  ['a status line', 'HTTP/1.1 200 ', ' ', 'head-too-large'],
  ['a folded header', 'HTTP/1.1 200 OK\r\nA: b\r\n', ' c\r\n', 'head-too-large'],
  ['interim responses', '', 'HTTP/1.1 100 Continue\r\n\r\n', 'head-too-large'],
  ['a chunk extension', `${CHUNKED}1;`, 'a', 'bad-chunk'],
  ['trailers', `${CHUNKED}0\r\n`, 'A: b\r\n', 'bad-chunk'],
])('%s without end is refused at the limit', (_name, start, unit, problem) => {
  expect(parse([start, unit.repeat(HEAD_LIMIT / unit.length + 1)]).problem).toBe(problem);
});

test.each([
  ['a long header', `HTTP/1.1 200 OK\r\nA: b${' '.repeat(20_000)}c\r\n\r\n`],
  ['junk', `${'HTTP-1.1 '.repeat(2000)}HTTP/1.1 200 OK\r\n\r\n`],
  ['small chunks', `${CHUNKED}${'1\r\na\r\n'.repeat(3000)}0\r\n\r\n`],
])('the text that is searched grows only in step with %s', (_name, wire) => {
  let searched = 0;
  const spies = ['search', 'match'].map((method) => {
    const real = String.prototype[method];
    return vi.spyOn(String.prototype, method).mockImplementation(function (pattern) {
      searched += this.length;
      return real.call(this, pattern);
    });
  });
  const { problem } = parse(wire, 'skip');
  for (const spy of spies) spy.mockRestore();
  expect(problem).toBeUndefined();
  expect(searched).toBeGreaterThanOrEqual(wire.length / 2);
  expect(searched).toBeLessThan(20 * wire.length);
});
