import { expect, test } from 'vitest';
import { MAX_FAILED_SIGN_INS, SIGN_IN_WINDOW_MS } from '../core/limits.ts';
import { SignInLimit } from './sign-in-limit.ts';

test('counts different tokens, by address, for one window', () => {
  let now = 0;
  const reported: string[] = [];
  const limit = new SignInLimit(
    (address) => reported.push(address),
    () => now,
  );
  const fail = (address: string, token: string) => limit.fail(address, token)?.failure.code;

  for (let count = 0; count < 3 * MAX_FAILED_SIGN_INS; count++)
    expect(fail('a', `${count % MAX_FAILED_SIGN_INS}`)).toBeUndefined();
  expect([fail('a', 'x'), fail('a', 'y'), fail('b', 'x')]).toEqual([
    'sign-in-limit',
    'sign-in-limit',
    undefined,
  ]);
  expect(reported).toEqual(['a']);
  now = SIGN_IN_WINDOW_MS;
  expect(fail('a', 'x')).toBeUndefined();
});
