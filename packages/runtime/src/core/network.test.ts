import { expect, it } from 'vitest';
import { addressOf } from './network.ts';

it('brackets only an IPv6 host', () => {
  expect(addressOf({ protocol: 'tcp', host: '::1', port: 4352 })).toBe('tcp://[::1]:4352');
  expect(addressOf({ protocol: 'udp', host: 'camera', port: 52381 })).toBe('udp://camera:52381');
});
