import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { buildDeclarations, PACKAGE } from './build/declarations.js';
import { inRepository } from './paths.js';
import { readApi } from './sdk-reference/api.js';
import { anchorOf, renderPages } from './sdk-reference/markdown.js';

const declarations = buildDeclarations();
const entries = readApi(declarations);
const pages = renderPages(entries);

/** Every entry and every member, each under the name that a failure should show. */
const itemsOf = (all) =>
  all.flatMap((entry) => [
    entry,
    ...entry.members.map((each) => ({ ...each, name: `${each.owner}.${each.name}` })),
  ]);

const undocumented = (all) =>
  itemsOf(all)
    .filter(({ text }) => text === '')
    .map(({ name }) => name);

const anchorsIn = (text) => [...text.matchAll(/^#+ (.+)$/gm)].map(([, heading]) => anchorOf(heading));

test('docs/sdk is what `npm run reference` writes', () => {
  const committed = readdirSync(inRepository('docs/sdk')).map((name) => [
    name,
    readFileSync(inRepository('docs/sdk', name), 'utf8').replaceAll('\r\n', '\n'),
  ]);
  expect(Object.fromEntries(committed)).toEqual(Object.fromEntries(pages));
});

test('every public name and member has a doc comment', () => {
  expect(undocumented(entries)).toEqual([]);
});

test('every class, function and method has an example', () => {
  const callable = itemsOf(entries).filter(({ kind }) => ['class', 'function', 'method'].includes(kind));
  expect(callable.filter(({ examples }) => examples.length === 0).map(({ name }) => name)).toEqual([]);
});

test('a new export is noticed if it has no comment, or no page', () => {
  const driver = `${PACKAGE}/driver.d.ts`;
  const added = readApi({
    ...declarations,
    [driver]: `${declarations[driver]}\nexport interface Lamp { hours: number }`,
  });
  expect(undocumented(added)).toEqual(['Lamp', 'Lamp.hours']);
  expect(() => renderPages(added)).toThrow('Lamp is on no page');
});

test.each([...pages])('every link in %s leads to a file, and to exactly one heading', (name, text) => {
  const broken = [...text.matchAll(/\]\(([^)#]*)(#[^)]*)?\)/g)].filter(([, file, anchor]) =>
    anchor
      ? anchorsIn(pages.get(file || name) ?? '').filter((each) => each === anchor).length !== 1
      : !existsSync(inRepository('docs/sdk', file)),
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
