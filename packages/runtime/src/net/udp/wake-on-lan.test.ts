import { expect, it } from 'vitest';
import { magicPacket } from './wake-on-lan.ts';

it.each([
  '00:1b:02:aa:bb:cc',
  '00-1B-02-AA-BB-CC',
  '00 1b 02 aa bb cc',
  '0:1b:2:aa:bb:cc',
  '001b.02aa.bbcc',
  '001b02-aabbcc',
  ' 001B02AABBCC\n',
])('wakes %j', (mac) => {
  expect(Buffer.from(magicPacket(mac)).toString('hex')).toBe('ff'.repeat(6) + '001b02aabbcc'.repeat(16));
});

it.each(['', '00:1b:02:aa:bb', '00:1b:02:aa:bb:cc:dd', '00:1b:02:aa:bb:gg', '001b02aabbc', '192.168.0.9'])(
  'refuses %j',
  (mac) => {
    const failure = expect.objectContaining({ code: 'invalid-mac' });
    expect(() => magicPacket(mac)).toThrow(expect.objectContaining({ failure }));
  },
);
