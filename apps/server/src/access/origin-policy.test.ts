import { hostname } from 'node:os';
import { expect, test } from 'vitest';
import { originPolicy } from './origin-policy.ts';

test.each([
  ['127.0.0.1', '127.0.0.1:4700', true],
  ['127.0.0.1', 'LOCALHOST:9000', true],
  ['127.0.0.1', '[::1]:4700', true],
  ['127.0.0.1', 'bench.example', true],
  ['127.0.0.1', '192.0.2.7:4700', false],
  ['127.0.0.1', '127.0.0.1.other.example', false],
  ['127.0.0.1', 'other.example@localhost', false],
  ['127.0.0.1', undefined, false],
  ['0.0.0.0', '192.0.2.7:4700', true],
  ['0.0.0.0', `${hostname()}:4700`, true],
  ['0.0.0.0', 'other.example:4700', false],
  ['av.example', 'av.example:4700', true],
])('bound to %s, Host %s is accepted: %s', (bound, host, accepted) => {
  expect(originPolicy({ host: bound, allowHosts: ['Bench.example'] })({ host })?.code).toBe(
    accepted ? undefined : 'foreign-host',
  );
});

test.each([
  ['http://localhost:4700', true],
  ['https://localhost:4700', true],
  ['http://localhost:4701', false],
  ['http://other.example', false],
  ['http://panels.example', true],
  ['http://panels.example:8080', false],
  ['null', false],
  ['', false],
])('Origin "%s" is accepted: %s', (origin, accepted) => {
  const refusal = originPolicy({ host: '127.0.0.1', allowOrigins: ['http://panels.example'] })({
    host: 'localhost:4700',
    origin,
  });
  expect(refusal?.code).toBe(accepted ? undefined : 'foreign-origin');
});

test.each(['av.example', '127.0.0.1:4700'])(
  'the public URL is accepted from a proxy that sends Host %s',
  (host) => {
    const policy = originPolicy({ host: '127.0.0.1', publicUrl: 'https://av.example' });
    expect(policy({ host, origin: 'https://av.example' })).toBeUndefined();
    expect(policy({ host, origin: 'https://other.example' })?.code).toBe('foreign-origin');
  },
);
