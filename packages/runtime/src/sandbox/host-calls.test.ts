import { createHash, createHmac, randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { logic } from '../testing/driver-builds.ts';
import { Rig } from '../testing/rig.ts';

async function evaluator() {
  const rig = await Rig.start();
  await rig.add({
    subject: { source: logic(`run(code) { return new Function('sdk', 'with (sdk) return ' + code)(sdk); }`) },
  });
  return (code) => rig.module('subject').exec('run', code);
}

test("the SDK's helpers give the published check values", async () => {
  const run = await evaluator();
  const cases = {
    "crc8('123456789')": 0xf4,
    "crc8('123456789', { polynomial: 0x31, reflected: true })": 0xa1,
    "crc16('123456789')": 0x4b37,
    "crc16('123456789', { polynomial: 0x1021, initial: 0, reflected: false })": 0x31c3,
    "crc16('123456789', { polynomial: 0x1021, finalXor: 0xffff })": 0x906e,
    "crc32('123456789')": 0xcbf43926,
    "crc32('123456789', { reflected: false })": 0xfc891918,
    'sum8([0xff, 0x02])': 1,
    'xor8([0xf0, 0x0f, 0x01])': 0xfe,
    "toHex(md5('498e4a67JBMIAProjectorLink'))": '5d8409bc1c3fa39749434aa3a5c38682',
    "toHex(fromHex('0x81, 01-0A:ff'), ' ')": '81 01 0a ff',
    "toHex(concatBytes([2], 'A', Uint8Array.of(3)))": '024103',
    "toText(toBytes('café', 'utf-8'))": 'cafÃ©',
    "new TextDecoder().decode(new TextEncoder().encode('é😀'))": 'é😀',
    "atob(btoa('\\xff\\0'))": '\xff\0',
    "toHex(fromBase64('-_8'))": 'fbff',
    '[clamp(120, 0, 100), clamp(-1, 0, 100), clamp(5, 0, 100)]': [100, 0, 5],
    "[checkNumber('a', -1.5, -1.5, 0), checkInteger('b', 9, 0, 9), checkChoice('c', 'x', { x: 0 })]": [
      -1.5, 9, 0,
    ],
    '[randomBytes(16).length, toHex(randomBytes(16)) === toHex(randomBytes(16))]': [16, false],
  };
  for (const [code, expected] of Object.entries(cases)) expect(await run(code), code).toEqual(expected);
});

test("hashes and base64 agree with Node's on bytes of every length", async () => {
  const run = await evaluator();
  for (let length = 0; length < 8; length++) {
    const bytes = randomBytes(length);
    const data = JSON.stringify([...bytes]);
    expect(await run(`toBase64(${data})`)).toBe(bytes.toString('base64'));
    expect(await run(`fromBase64('${bytes.toString('base64')}')`)).toEqual([...bytes]);
    for (const name of ['md5', 'sha1', 'sha256']) {
      expect(await run(`toHex(${name}(${data}))`)).toBe(createHash(name).update(bytes).digest('hex'));
      expect(await run(`toHex(hmac('${name}', 'key', ${data}))`)).toBe(
        createHmac(name, 'key').update(bytes).digest('hex'),
      );
    }
  }
});

test("integers agree with Node's at the ends of every format", async () => {
  const run = await evaluator();
  for (const size of [1, 2, 3, 6])
    for (const signed of [false, true])
      for (const littleEndian of [false, true]) {
        const format = JSON.stringify({ signed, littleEndian });
        const min = signed ? -(256 ** size) / 2 : 0;
        for (const value of [min, 1, min + 256 ** size - 1]) {
          const bytes = Buffer.alloc(size);
          bytes[`write${signed ? 'Int' : 'UInt'}${littleEndian ? 'LE' : 'BE'}`](value, 0, size);
          expect(await run(`integerBytes(${value}, ${size}, ${format})`)).toEqual([...bytes]);
          expect(await run(`readInteger([9, ${[...bytes]}], 1, ${size}, ${format})`)).toBe(value);
        }
      }
});

test('bad input to a helper names the cause', async () => {
  const run = await evaluator();
  const cases = {
    "fromHex('8g')": "'8g' is not hex",
    'integerBytes(256, 1)': 'from 0 to 255',
    'integerBytes(-129, 1, { signed: true })': 'from -128 to 127',
    'integerBytes(0, 7)': 'from 1 to 6 bytes',
    'readInteger([1, 2], 1, 2)': 'the length is 2',
    "checkNumber('pan', NaN, 0, 9)": 'pan must be a number from 0 to 9, but it is NaN.',
    "checkInteger('level', 1.5, 0, 9)": 'level must be a whole number',
    "checkInteger('level', '1', 0, 9)": 'but it is "1"',
    "checkChoice('input', 'toString', { vga: 1, dvi: 2 })": 'input must be one of vga, dvi',
    "fromBase64('a*')": "it has '*'",
    "hmac('sha3', 'k', 'd')": "no hash 'sha3'",
    'randomBytes(1e9)': '65536',
    "toBytes('a', 'klingon')": "'klingon' is not a known encoding",
    'clamp(1, 5, 0)': 'above the maximum',
    'structuredClone(() => {})': 'cannot be cloned',
  };
  for (const [code, words] of Object.entries(cases)) await expect(run(code), code).rejects.toThrow(words);
});
