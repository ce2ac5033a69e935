import { cp, readFile, rm } from 'node:fs/promises';
import { inRepository } from '../paths.js';

/** @param {string} path */
const inLibrary = (path) => inRepository(`packages/library/${path}`);
/** @param {string} path */
const readJson = async (path) => JSON.parse(await readFile(inLibrary(path), 'utf8'));

/** Copies the library, the templates and the demo, which gets from the library the drivers that it has no copy of. */
export async function copyLibrary() {
  for (const name of ['library', 'templates', 'demo'])
    await rm(inRepository(`dist/${name}`), { recursive: true, force: true });

  for (const name of ['catalogue.json', 'drivers'])
    await cp(inLibrary(name), inRepository(`dist/library/${name}`), { recursive: true });
  for (const name of ['templates', 'demo'])
    await cp(inLibrary(name), inRepository(`dist/${name}`), { recursive: true });

  /** @type {import('../../packages/protocol/src/catalogue.ts').Catalogue} */
  const { drivers } = await readJson('catalogue.json');
  for (const { driver } of (await readJson('demo/driverbench.json')).modules) {
    const entry = drivers.find(({ module }) => module.driver === driver);
    for (const file of entry?.files ?? []) await cp(inLibrary(file), inRepository(`dist/demo/${file}`));
  }
}
