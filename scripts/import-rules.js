import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';

/**
 * What each package's source may import of the others, and whether it may use Node.
 * @type {Record<string, { packages: string[], node?: boolean }>}
 */
const RULES = {
  'apps/ide': { packages: ['protocol', 'tokenizer'] },
  'apps/server': { packages: ['protocol', 'compiler', 'runtime'], node: true },
  'packages/compiler': { packages: ['protocol'], node: true },
  'packages/library': { packages: ['protocol'], node: true },
  'packages/protocol': { packages: [] },
  'packages/runtime': { packages: ['protocol', 'sdk', 'tokenizer'], node: true },
  'packages/sdk': { packages: [] },
  'packages/tokenizer': { packages: [] },
};

const TEST_CODE = /\.test\.\w+$|\/testing\//;

/**
 * @param {string} file Relative to the checkout, with `/`.
 * @param {string} text
 * @returns {string[]} A line for each import that goes the wrong way.
 */
export function violationsIn(file, text) {
  const home = file.split('/', 2).join('/');
  const rule = RULES[home];
  if (!rule) return [`${file}: ${home} has no entry in scripts/import-rules.js.`];
  if (TEST_CODE.test(file)) return [];

  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName: name }) => {
    const target = name.startsWith('.') ? posix.join(posix.dirname(file), name) : undefined;
    const sibling = /^@driverbench\/([^/]+)/.exec(name)?.[1];
    if (target && !target.startsWith(`${home}/`)) return `${file}: '${name}' reaches out of ${home}.`;
    if (target && TEST_CODE.test(target)) return `${file}: '${name}' is test code.`;
    if (sibling && !rule.packages.includes(sibling)) return `${file}: ${home} may not import '${name}'.`;
    if (isBuiltin(name) && !rule.node)
      return `${file}: ${home} does not run in Node, so it may not import '${name}'.`;
    return [];
  });
}
