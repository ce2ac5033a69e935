import { expect, test } from 'vitest';
import { exposureWarnings } from './exposure.ts';

test.each([
  [{ host: '127.0.0.1', token: 'short' }, []],
  [{ host: '0.0.0.0' }, ['without TLS']],
  [{ host: '0.0.0.0', tlsCert: 'cert.pem' }, []],
  [{ host: '0.0.0.0', publicUrl: 'https://av.example' }, []],
  [{ host: '127.0.0.1', publicUrl: 'http://av.example' }, ['without TLS']],
  [{ host: '127.0.0.1', publicUrl: 'https://av.example', token: 'short' }, ['guess']],
])('%o warns of %j', (flags, words) => {
  expect(exposureWarnings(flags)).toEqual(words.map((each) => expect.stringContaining(each)));
});
