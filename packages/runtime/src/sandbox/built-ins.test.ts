import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { logic, typeErrorsIn } from '../testing/driver-builds.ts';
import { Rig } from '../testing/rig.ts';

const OUTCOME_OF = `(code) => {
  try {
    const asText = (_, value) => (typeof value === 'number' || typeof value === 'bigint' ? String(value) : value);
    return JSON.stringify(new Function('return ' + code)(), asText);
  } catch (error) {
    return error.name;
  }
}`;

const inNode: (code: string) => string = new Function(`return ${OUTCOME_OF}`)();

async function sandbox() {
  const rig = await Rig.start();
  await rig.add({ subject: { source: logic(`run(code) { return (${OUTCOME_OF})(code); }`) } });
  return (code: string) => rig.module('subject').exec('run', code);
}

async function expectSameAsNode(expressions: string[]) {
  const run = await sandbox();
  for (const code of expressions) expect(await run(code), code).toBe(inNode(code));
}

test('dates are formatted for a locale as in Node', async () => {
  const options = [
    ...[
      "{ timeZone: 'Asia/Tokyo' }",
      "{ hour: '2-digit', hour12: false }",
      "{ weekday: 'long' }",
      "{ era: 'short' }",
    ],
    ...[
      "{ dateStyle: 'full' }",
      "{ timeStyle: 'short' }",
      "{ timeZoneName: 'short' }",
      '{ fractionalSecondDigits: 2 }',
    ],
    ...[
      'undefined',
      'null',
      '{ year: undefined }',
      "{ timeZone: 'Mars/Base' }",
      "Object.create({ month: 'long' })",
    ],
  ];
  const calls = ['', 'Date', 'Time'].flatMap((part) =>
    ["'en-GB'", 'undefined', "['xx', 'ja']"].flatMap((locales) =>
      options.map((each) => `new Date(1e12).toLocale${part}String(${locales}, ${each})`),
    ),
  );
  await expectSameAsNode([...calls, "new Date(NaN).toLocaleString('!')", "new Date(0).toLocaleString('!')"]);
});

test('so are numbers, lists and text', () =>
  expectSameAsNode([
    "[1234.5, -0, NaN, -Infinity, 10n ** 30n].map((each) => each.toLocaleString('de'))",
    "(0.5).toLocaleString('en-IN', { style: 'currency', currency: 'INR' })",
    "(1).toLocaleString('en', { style: 'currency' })",
    "(1).toLocaleString('en', { minimumFractionDigits: NaN })",
    '(1).toLocaleString(null)',
    "[[1234.5, null, new Date(0), [1e6]], Uint16Array.of(1234)].map((each) => each.toLocaleString('de', { timeZone: 'UTC' }))",
    "['a', 'B', 'é', 'Z', '_', '10', '9'].sort((a, b) => a.localeCompare(b))",
    "['ä', 'z', 'a10', 'a9'].sort((a, b) => a.localeCompare(b, 'sv', { numeric: true }))",
    "'a'.localeCompare('Á', undefined, { sensitivity: 'base' })",
    "['i'.toLocaleUpperCase('tr'), 'I'.toLocaleLowerCase(['tr']), 'ß'.toLocaleUpperCase()]",
    "['NFC', 'NFD', 'NFKC', 'NFKD'].map((form) => 'ẛ̣ﬁ한Å①'.normalize(form))",
  ]));

test('ASCII text, which the sandbox compares by itself, sorts as in Node', async () => {
  const text = fc.oneof(fc.string({ maxLength: 3 }), fc.stringMatching(/^[aAbB1 _]{0,4}$/));
  const pairs = JSON.stringify(fc.sample(fc.tuple(text, text), { seed: 1, numRuns: 3000 }));
  await expectSameAsNode([`${pairs}.map(([a, b]) => a.localeCompare(b))`]);
});

test.each(['America/New_York', 'Europe/Paris'])('local times in %s are as in Node', async (zone) => {
  vi.stubEnv('TZ', zone);
  onTestFinished(() => void vi.unstubAllEnvs());
  const hours = '[0, 1, 2, 3, 4, 5, 6]';
  await expectSameAsNode([
    ...['2, 10', '2, 31', '9, 27', '10, 3'].flatMap((day) => [
      `${hours}.map((hour) => new Date(2024, ${day}, hour))`,
      `${hours}.map((hour) => { const date = new Date(2024, ${day}, 12); return [date.setHours(hour), date.getHours()]; })`,
    ]),
    "['2024-03-10T05:00', '2024-01-05t10:00z', 'Jan 5 2024 10:00 CET', '1/5/24', ''].map(Date.parse)",
    "[['2024-03-10T05:00'], new Date(5), null, undefined, true, { valueOf: () => 7 }].map((each) => new Date(each))",
    '[new Date(1880, 0, 1)].map((date) => [date.getDate(), date.getSeconds(), date.toDateString()])',
    '[String(new Date(0)), new Date(0).toTimeString(), String(new Date(NaN)), new Date(NaN).getDay()]',
    '[new Date(0).setHours(), new Date(0).setHours(1, undefined), new Date(NaN).setFullYear(2000)]',
    '[new Date().constructor === Date, new (class extends Date {})(2000, 1).getMonth(), typeof Date()]',
  ]);
});

test('so is the rest of what QuickJS lacks or gets wrong', () =>
  expectSameAsNode([
    '[8, 31, 32, 64, 128].map((bits) => BigInt.asUintN(bits, -1n))',
    "[structuredClone(new RangeError('a', { cause: [1] }))].map((copy) => [copy instanceof RangeError, copy.cause])",
    'structuredClone(new Number(1)) + 1',
    '[new ArrayBuffer(4)].map((all) => structuredClone([new Uint8Array(all, 2), all])).map(([a, b]) => a.buffer === b)',
    'new TextDecoder().decode(Uint8Array.of(0xef, 0xbb, 0xbf, 65))',
    "new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.of(0xef, 0xbb, 0xbf, 65))",
    "new TextDecoder('utf-8', { fatal: true }).decode(Uint8Array.of(0xff))",
    ...[
      "'utf-8', [0xf0, 0x9f, 0x98, 0x80, 0xe2, 0xc3, 0xa9, 0xe2]",
      "'shift_jis', [0x82, 0xa0, 65]",
      "'utf-16le', [0x3d, 0xd8, 0, 0xde]",
    ].map(
      (given) => `((encoding, bytes, decoder = new TextDecoder(encoding)) =>
        bytes.map((byte) => decoder.decode(Uint8Array.of(byte), { stream: true })).join('') + decoder.decode())(${given})`,
    ),
    "[[...new TextEncoder().encode('\\ud800😀')], btoa(12)]",
  ]));

test('what the sandbox cannot answer is an error', async () => {
  const run = await sandbox();
  expect(await run("/(a)/.test('a') && RegExp.$1")).toBe('TypeError');
  expect(await run('structuredClone(new WeakMap())')).toBe('TypeError');
  expect(await run("'é'.repeat(2 ** 21).localeCompare('e')")).toBe('RangeError');
  expect(await run("(1).toLocaleString(Array(1000).fill('en'))")).toBe('RangeError');
  expect(await typeErrorsIn('legacy.ts', 'export const group = RegExp.$1;')).toHaveLength(1);
});
