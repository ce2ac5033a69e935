import { describe, expect, it } from 'vitest';
import { createTokenizer } from './index.ts';
import { bytes, text, tokenize } from './testing/streams.ts';

const enclosed = { indicator: bytes('<'), delimiter: bytes('>') };

describe('with no framing rule', () => {
  it('makes a frame of each read', () => {
    expect(tokenize({}, ['a\rb', '', 'c']).labelled).toEqual(['frame:a\rb', 'frame:c']);
  });

  it('still applies the limits', () => {
    const { labelled } = tokenize({ minLength: 2, sizeLimit: 3 }, ['a', 'abcde', 'abc']);
    expect(labelled).toEqual(['too-short:a', 'too-long:abcde', 'frame:abc']);
  });
});

it('gives tokens that outlive both the read and its own storage', () => {
  const tokenizer = createTokenizer({ delimiter: bytes('\r') });
  const read = bytes('first\r');
  const tokens = tokenizer.push(read);
  read.fill(0);
  for (let count = 0; count < 1000; count++) tokenizer.push(bytes('later\r'));
  expect(tokens.map((token) => text(token.bytes))).toEqual(['first', '\r']);
});

it('keeps an unfinished frame across a very large read', () => {
  const { frames } = tokenize(enclosed, [`${'x'.repeat(400_000)}<ab`, 'c', '>']);
  expect(frames).toEqual(['abc']);
});

it('lets another tokeniser read what is buffered', () => {
  const old = createTokenizer(enclosed);
  old.push(bytes('<one><two;th'));
  const { frames } = tokenize({ ...enclosed, delimiter: bytes(';') }, [text(old.buffered)]);
  expect(frames).toEqual(['two']);
});

describe('flush', () => {
  it('gives up the buffered bytes and forgets the open frame', () => {
    const tokenizer = createTokenizer(enclosed);
    tokenizer.push(bytes('<half'));
    const flushed = tokenizer.flush();
    expect(tokenizer.buffered).toHaveLength(0);
    expect(tokenizer.push(bytes('rest>'))).toMatchObject([{ kind: 'discard', reason: 'no-indicator' }]);
    expect(text(flushed)).toBe('<half');
  });

  it('stops dropping an oversize frame', () => {
    const tokenizer = createTokenizer({ delimiter: bytes('\r'), sizeLimit: 2 });
    tokenizer.push(bytes('long'));
    tokenizer.flush();
    expect(tokenizer.push(bytes('ok\r'))[0]).toEqual({ kind: 'frame', bytes: bytes('ok') });
  });
});
