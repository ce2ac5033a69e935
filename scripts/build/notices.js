import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inRepository } from '../paths.js';

const NOTICE_FILE = /^(licen[cs]e|copying|notice|third-?party-?notice)/i;

const INTRODUCTION = `Driverbench's bundles are built from the packages below, each under its own licence.
Some are only dependencies of others, and leave nothing in a bundle.
`;

/** The licence of every package that the product's own packages depend on, however indirectly. */
export function buildNotices() {
  const own = ['apps', 'packages'].flatMap((group) =>
    readdirSync(inRepository(group)).map((name) => inRepository(group, name)),
  );
  // A Set's loop visits what is added during it.
  const folders = new Set([inRepository(), ...own].filter(isPackage).map((folder) => realpathSync(folder)));
  const notices = new Set();
  for (const folder of folders) {
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    for (const name of Object.keys(manifest.dependencies ?? {})) folders.add(locate(name, folder));
    if (!/^@?driverbench(\/|$)/.test(manifest.name)) notices.add(noticeOf(manifest, folder));
  }
  return [INTRODUCTION, ...[...notices].sort()].join(`\n${'-'.repeat(80)}\n\n`);
}

/**
 * @param {{ name: string, version: string, license?: string }} manifest
 * @param {string} folder
 */
function noticeOf({ name, version, license }, folder) {
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  if (!license && texts.length === 0) throw new Error(`${name} states no licence, so it cannot be bundled.`);
  return `${[`${name} ${version}${license ? ` (${license})` : ''}`, ...texts].join('\n\n')}\n`;
}

/**
 * As Node would, but for a package that does not export its package.json too.
 * @param {string} name
 * @param {string} from
 * @returns {string}
 */
function locate(name, from) {
  const folder = join(from, 'node_modules', name);
  if (isPackage(folder)) return realpathSync(folder);
  if (dirname(from) === from) throw new Error(`${name} is not installed. Run "pnpm install".`);
  return locate(name, dirname(from));
}

/** @param {string} folder */
function isPackage(folder) {
  return existsSync(join(folder, 'package.json'));
}
