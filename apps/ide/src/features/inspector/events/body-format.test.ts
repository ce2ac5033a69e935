import { expect, test } from 'vitest';
import { formatBody } from './body-format.ts';

test.each([
  [
    'text/plain',
    '{"b":12345678901234567890, "1":["a,\\"{"],"c":{}}',
    '{\n  "b": 12345678901234567890,\n  "1": [\n    "a,\\"{"\n  ],\n  "c": {}\n}',
  ],
  ['text/xml', '<a><b>1</b><c/></a>', '<a>\n  <b>1</b>\n  <c/>\n</a>'],
  ['application/x-www-form-urlencoded', 'a=1+2&b=%26', 'a = 1 2\nb = &'],
  ['application/json', '{"cut": "sho', '{"cut": "sho'],
])('lays out %s', (type, body, laidOut) => {
  expect(formatBody(body, [['Content-Type', type]])).toBe(laidOut);
});
