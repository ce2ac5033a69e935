import { expect, test } from 'vitest';
import { VirtualClock } from '../../../../testkit/src/virtual/virtual-clock.ts';
import { Trace } from '../../trace/trace.ts';
import { CookieJar } from './cookie-jar.ts';

function jarWith(url: string, ...lines: string[]) {
  const clock = new VirtualClock();
  const trace = new Trace(clock);
  const jar = new CookieJar(clock, trace);
  jar.keep(url, lines, 0);
  return { jar, clock, trace, namesFor: (other = url) => jar.for(other).map(([name]) => name) };
}

test.each(['projector', 'projector.local', '192.0.2.9', 'localhost'])(
  'keeps cookies from %s, for it alone',
  (host) => {
    const { namesFor } = jarWith(`http://${host}/`, 'plain=1', `scoped=2; Domain=${host}`);
    expect([namesFor(), namesFor('http://elsewhere/')]).toEqual([['plain', 'scoped'], []]);
  },
);

test('keeps a cookie from an IPv6 host', () => {
  expect(jarWith('http://[2001:db8::7]/', 'plain=1').namesFor()).toEqual(['plain']);
});

test('refuses what a browser would, with a warning, and keeps the rest', () => {
  const lines = ['secure=1; Secure', 'foreign=1; Domain=other.example', `big=${'x'.repeat(4096)}`, 'good=1'];
  const { namesFor, trace } = jarWith('http://projector/', ...lines);
  expect(namesFor()).toEqual(['good']);
  expect(trace.read(0, trace.lastSeq).events.filter(({ level }) => level === 'warn')).toHaveLength(3);
});

test("expires cookies on the module's clock, however often they are used", async () => {
  const lines = [
    'aged=1; Max-Age=60',
    'dated=1; Expires=Tue, 01 Jan 2030 00:02:00 GMT',
    'gone=1',
    'gone=; Max-Age=0',
  ];
  const { clock, namesFor, jar } = jarWith('http://projector/', ...lines);
  await clock.advance(59_000);
  expect(namesFor()).toEqual(['aged', 'dated']);
  await clock.advance(1000);
  expect(namesFor()).toEqual(['dated']);
  await clock.advance(60_000);
  expect([namesFor(), jar.view]).toEqual([[], []]);
});

test.each([
  ['Sat, 01 Jan 2000 00:00:00 GMT', 'Expires=Sat, 01 Jan 2000 01:00:00 GMT', [3600]],
  ['Fri, 01 Jan 2038 00:00:00 GMT', 'Expires=Fri, 01-Jan-2038 01:00:00 GMT', [3600]],
  ['Sat, 01 Jan 2000 00:00:00 GMT', 'Expires=Sat, 01 Jan 2000 01:00:00 GMT; Max-Age=60', [60]],
  ['Thu, 01 Jan 1970 00:10:00 GMT', 'Expires=Thu, 01 Jan 1970 00:00:00 GMT', []],
  ['Thu, 01 Jan 1970 00:10:00 GMT', 'Expires=Tue, 01 Jan 2030 00:00:00 GMT', [400 * 24 * 3600]],
  ['teatime', 'Expires=Tue, 01 Jan 2030 01:00:00 GMT', [3600]],
])('with the Date %s, a cookie with %s lasts %j s', (date, attributes, seconds) => {
  const { jar, clock } = jarWith('http://projector/');
  jar.keep('http://projector/', [`id=1; ${attributes}`], 0, date);
  expect(jar.view.map(({ expires }) => (expires - clock.now()) / 1000)).toEqual(seconds);
});

test('drops the oldest of too many', () => {
  const { namesFor } = jarWith(
    'http://projector/',
    ...Array.from({ length: 200 }, (_, index) => `c${index}=1`),
  );
  expect([namesFor().length, namesFor()[0]]).toEqual([180, 'c20']);
});
