import { expect, test } from 'vitest';
import { splitAtPassword } from './uri-parts.ts';

test.each([
  ['http://me:', 'p%40ss%2F', '@camera/api'],
  [' HTTPS://:', 'a:b@c d"é$&', '@[::1]:8443/users/@me'],
  ['mqtts://me@example.com:', 'pass', '@broker'],
  ['ws://me:', 'pass', '@dsp/rpc?as=a@b'],
  ['http://me:', 'a/b\\c', '@camera/api'],
  ['http://me:', '12?3', '@camera'],
  ['wss://me:', 'a@b#c', '@camera'],
  ['me:', 'pass', '@camera'],
])('finds the password in %s%s%s', (before, password, after) => {
  expect(splitAtPassword(before + password + after)).toEqual({ before, password, after });
});

test.each(['', 'http://camera:80/users/@me', 'http://[::1]/a@b', 'http://me@camera:80', 'http://me:@camera'])(
  'finds none in %j',
  (uri) => expect(splitAtPassword(uri)).toBeUndefined(),
);
