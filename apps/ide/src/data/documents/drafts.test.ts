import { expect, test } from 'vitest';
import { memoryStorage } from '../../testing/memory-storage.ts';
import { documentOf } from './documents.ts';
import { Drafts } from './drafts.ts';

const saved = documentOf({ text: 'saved', etag: '"1"' });
const edited = (text: string) => ({ ...saved, text });

test('restores unsaved text with the version it began from, until it is saved', () => {
  const storage = memoryStorage();
  new Drafts([storage]).keep('a.ts', edited('mine'));

  const reloaded = new Drafts([storage]);
  expect([...reloaded.restore()]).toEqual([['a.ts', edited('mine')]]);
  reloaded.keep('a.ts', saved);
  expect(storage.length).toBe(0);
});

test('gives each tab its own draft back, and a new tab the latest', () => {
  const [first, second, shared] = [memoryStorage(), memoryStorage(), memoryStorage()];
  new Drafts([first, shared]).keep('a.ts', edited('first'));
  new Drafts([second, shared]).keep('a.ts', edited('second'));

  expect(new Drafts([first, shared]).restore().get('a.ts')?.text).toBe('first');
  expect(new Drafts([memoryStorage(), shared]).restore().get('a.ts')?.text).toBe('second');
});

test("a tab with no edits leaves another tab's draft alone", () => {
  const shared = memoryStorage();
  new Drafts([shared]).keep('a.ts', edited('theirs'));
  new Drafts([shared]).keep('a.ts', saved);
  expect(new Drafts([shared]).restore().get('a.ts')?.text).toBe('theirs');
});

test('is at risk for as long as a draft does not fit', () => {
  const drafts = new Drafts([memoryStorage(100)]);
  drafts.keep('a.ts', edited('x'.repeat(200)));
  expect(drafts.atRisk).toBe(true);
  drafts.keep('a.ts', edited('short'));
  expect(drafts.atRisk).toBe(false);
});

test.each(['{', 'null', '{"text":1,"base":{}}'])('passes over the damaged draft %s', (stored) => {
  const storage = memoryStorage();
  storage.setItem('driverbench.draft:a.ts', stored);
  expect(new Drafts([storage]).restore().size).toBe(0);
});
