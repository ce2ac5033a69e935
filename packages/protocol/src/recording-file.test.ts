import { expect, test } from 'vitest';
import { FailureError } from './failure.ts';
import { parseRecording } from './recording-file.ts';

const header = {
  ...{ format: 'driverbench-recording', version: 1, module: 'amp', driver: 'amp.ts', fingerprint: 'f' },
  ...{
    kind: 'device',
    time: 1000,
    from: 1,
    unbroken: true,
    link: { phase: 'none' },
    state: {},
    settings: {},
  },
};
const events = [
  { type: 'call', seq: 1, time: 1000, method: 'name', args: ['é\u2028'] },
  { type: 'tx', seq: 2, time: 1001, data: '3f0d' },
  { type: 'rx', seq: 5, time: 1009, data: '4f4b' },
];
const end = { type: 'end', reason: 'stopped', time: 2000 };
const fileOf = (...lines: object[]) => lines.map((line) => `${JSON.stringify(line)}\n`).join('');
const TEXT = fileOf(header, ...events, end);
const parse = (text: string) => parseRecording('amp.jsonl', text);

test('reads a file, however an editor has saved it', () => {
  for (const text of [TEXT, `\ufeff${TEXT}`, TEXT.replaceAll('\n', '\r\n\r\n'), TEXT.trim()])
    expect(parse(text)).toEqual({ header, events, end });
});

test('reads every whole line of a file that was cut short at any byte', () => {
  for (let length = TEXT.indexOf('\n'); length < TEXT.length - 1; length++) {
    const whole = TEXT.slice(0, length + 1).split('\n').length - 2;
    expect(parse(TEXT.slice(0, length))).toEqual({ header, events: events.slice(0, whole) });
  }
});

test.each([
  [
    fileOf({ format: header.format, version: 2 }),
    'amp.jsonl is a version 2 recording, and this Driverbench reads version 1',
  ],
  [Array.from(TEXT).join('\0'), 'amp.jsonl is not UTF-8 text.'],
  ['', 'amp.jsonl is not a Driverbench recording.'],
  [fileOf({ ...header, from: 'start' }), 'its header has no valid "from"'],
  [fileOf(header, { ...events[1], data: 'xyz' }, end), 'line 2 is not an event'],
  [fileOf(header, { ...events[1], time: -1 }), 'line 2 is not an event'],
  [fileOf(header, events[1], events[0]), 'line 3 is out of order'],
  [fileOf(header, end, events[0]), 'line 3 comes after its end'],
])('says what is wrong: %#', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('either reads a mangled file or refuses it by name', () => {
  let seed = 7;
  const random = (bound: number) => {
    seed = (seed * 48271) % 2147483647;
    return seed % bound;
  };
  const pieces = ['', '\n', '"', '{', '}', '[', 'null', '-1', '1e999', '\0', '\\', '"__proto__":1,', '9'];
  const outcomes = { read: 0, refused: 0 };
  for (let round = 0; round < 2000; round++) {
    let text = TEXT;
    for (let edits = 1 + random(3); edits > 0; edits--) {
      const at = random(text.length);
      text = text.slice(0, at) + pieces[random(pieces.length)] + text.slice(at + random(4));
    }
    try {
      parse(text);
      outcomes.read++;
    } catch (error) {
      expect(error).toBeInstanceOf(FailureError);
      expect(error.message).toMatch(/^amp\.jsonl is /);
      outcomes.refused++;
    }
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(20);
});
