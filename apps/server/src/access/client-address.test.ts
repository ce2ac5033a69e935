import type { Socket } from 'node:net';
import { expect, test } from 'vitest';
import { clientAddress } from './client-address.ts';

test.each([
  [[], '127.0.0.1', '192.0.2.7', '127.0.0.1'],
  [['127.0.0.1'], '127.0.0.1', '192.0.2.7', '192.0.2.7'],
  [['127.0.0.1'], '::ffff:127.0.0.1', '192.0.2.7', '192.0.2.7'],
  [['127.0.0.1'], '127.0.0.1', '192.0.2.1, 192.0.2.7', '192.0.2.7'],
  [['127.0.0.1'], '192.0.2.9', '192.0.2.7', '192.0.2.9'],
  [['::1', '10.0.0.0/8'], '::1', '192.0.2.7, 10.1.2.3', '192.0.2.7'],
  [['127.0.0.1'], '127.0.0.1', 'unknown', '127.0.0.1'],
])(
  'trusting %j, a request from %s that is forwarded for %s is from %s',
  (proxies, remoteAddress, header, from) => {
    const request = { socket: { remoteAddress } as Socket, headers: { 'x-forwarded-for': header } };
    expect(clientAddress(proxies)(request)).toBe(from);
  },
);
