import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { inRepository } from './paths.js';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(inRepository('docs')).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^```.*?^```/gms, '');

/** As GitHub makes them from headings. */
function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    `#${heading.replace(/[^\w -]/g, '').replaceAll(' ', '-')}`.toLowerCase(),
  );
}

function resolves(target) {
  return existsSync(target) && (target.hash === '' || anchorsOf(target).includes(target.hash));
}

test.each(pages)('every relative link and anchor in %s resolves', (name) => {
  const page = pathToFileURL(inRepository(name));
  const links = [...proseOf(page).matchAll(/\]\((?![a-z]+:)([^)\s]+)/g)].map(([, link]) => link);
  expect(links.filter((link) => !resolves(new URL(link, page)))).toEqual([]);
});

test('every file and folder that the architecture page names exists', () => {
  const names = [...proseOf(inRepository('docs/architecture.md')).matchAll(/`([a-z]+\/[\w./-]*)`/g)].map(
    ([, name]) => name,
  );
  const exists = (name) =>
    [name, ...['apps', 'packages'].map((group) => `${group}/${name.replace('/', '/src/')}`)].some((path) =>
      existsSync(inRepository(path)),
    );
  expect(names.length).toBeGreaterThan(50);
  expect(names.filter((name) => !exists(name))).toEqual([]);
});
