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
  expect(originPolicy(bound, ['Bench.example'])({ host })?.code).toBe(accepted ? undefined : 'foreign-host');
});

test.each([
  ['http://localhost:4700', true],
  ['https://localhost:4700', true],
  ['http://localhost:4701', false],
  ['http://other.example', false],
  ['null', false],
  ['', false],
])('Origin "%s" is accepted: %s', (origin, accepted) => {
  const refusal = originPolicy('127.0.0.1')({ host: 'localhost:4700', origin });
  expect(refusal?.code).toBe(accepted ? undefined : 'foreign-origin');
});
