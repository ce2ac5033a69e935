import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';

/**
 * @typedef {object} Rule
 * @property {string[]} packages The other packages that it may import.
 * @property {boolean} [node] Whether it may use Node.
 * @property {string[]} [layers] The folders of its `src`. Each may import only those before it. A file
 * directly in `src` is an entry point: it may import any layer, and no layer may import it.
 * @property {string} [independent] A layer whose folders may not import each other.
 */

/** @type {Record<string, Rule>} */
const RULES = {
  'apps/ide': {
    packages: ['protocol', 'tokenizer'],
    layers: ['ui', 'data', 'features', 'shell'],
    independent: 'features',
  },
  'apps/server': {
    packages: ['protocol', 'compiler', 'runtime', 'testkit'],
    node: true,
    layers: ['core', 'access', 'workspace', 'supervisor', 'testing-tools', 'api', 'cli'],
  },
  'packages/compiler': { packages: ['protocol'], node: true },
  'packages/library': { packages: ['protocol'], node: true },
  'packages/protocol': { packages: [] },
  'packages/runtime': {
    packages: ['protocol', 'sdk', 'tokenizer'],
    node: true,
    layers: ['core', 'trace', 'sandbox', 'net', 'channels', 'bus', 'module', 'simulator', 'host'],
  },
  'packages/sdk': {
    packages: [],
    layers: ['boundary', 'bytes', 'api', 'kernel', 'driver', 'simulator', 'spec'],
  },
  'packages/testkit': {
    packages: ['protocol', 'runtime', 'sdk'],
    node: true,
    layers: ['virtual', 'spec', 'replay', 'generators'],
  },
  'packages/tokenizer': { packages: [], layers: ['core', 'scanners', 'rules'] },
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

  return importsOf(file, text).flatMap(({ name, target }) => {
    const sibling = /^@driverbench\/([^/]+)/.exec(name)?.[1];
    if (target && !target.startsWith(`${home}/`)) return `${file}: '${name}' reaches out of ${home}.`;
    if (target && TEST_CODE.test(target)) return `${file}: '${name}' is test code.`;
    if (sibling && !rule.packages.includes(sibling)) return `${file}: ${home} may not import '${name}'.`;
    if (isBuiltin(name) && !rule.node)
      return `${file}: ${home} does not run in Node, so it may not import '${name}'.`;
    const problem = target && layerProblem(rule, file, target);
    return problem ? `${file}: '${name}' ${problem}.` : [];
  });
}

/**
 * Finds folders that import each other in a circle, at any depth, and files that do. Beside its
 * subfolders, the files of a folder count as one.
 * @param {Map<string, string>} sources The text of each file.
 * @returns {string[]} A line for each circle.
 */
export function circlesIn(sources) {
  /** @type {Map<string, Map<string, string>>} For each file or folder, what it imports, with one example. */
  const graph = new Map();
  for (const [file, text] of sources) {
    for (const { name, target } of importsOf(file, text)) {
      if (!target) continue;
      const [from, to] = branchesOf(file, target);
      graph.set(from, (graph.get(from) ?? new Map()).set(to, `${file} imports '${name}'`));
    }
  }

  /** @type {string[]} */
  const circles = [];
  const finished = new Set();
  /** @type {(node: string, path: string[], imports: string[]) => void} */
  const visit = (node, path, imports) => {
    if (path.includes(node)) circles.push(`A circle: ${imports.slice(path.indexOf(node)).join(', and ')}.`);
    if (path.includes(node) || finished.has(node)) return;
    for (const [next, example] of graph.get(node) ?? []) visit(next, [...path, node], [...imports, example]);
    finished.add(node);
  };
  for (const node of graph.keys()) visit(node, [], []);
  return circles;
}

/**
 * Tests may import anything, so they have none.
 * @param {string} file
 * @param {string} text
 */
function importsOf(file, text) {
  if (TEST_CODE.test(file)) return [];
  return ts.preProcessFile(text).importedFiles.map(({ fileName: name }) => ({
    name,
    target: name.startsWith('.') ? posix.join(posix.dirname(file), name) : undefined,
  }));
}

/**
 * @param {Rule} rule
 * @param {string} file
 * @param {string} target
 */
function layerProblem({ layers, independent }, file, target) {
  const [from, to] = [foldersOf(file), foldersOf(target)];
  if (!layers) return undefined;
  const stranger = [from[0], to[0]].find((folder) => folder && !layers.includes(folder));
  if (stranger) return `involves ${stranger}/, which is none of the layers ${layers.join(', ')}`;
  if (!from[0]) return undefined;
  if (!to[0]) return 'is an entry point, which no layer may import';
  if (layers.indexOf(to[0]) > layers.indexOf(from[0]))
    return `is in ${to[0]}/, a later layer than ${from[0]}/`;
  if (from[0] === independent && to[0] === independent && from[1] !== to[1])
    return `is in another of the ${independent}, which may not import each other`;
  return undefined;
}

/**
 * The folders between a package's `src` and the file.
 * @param {string} file
 */
function foldersOf(file) {
  return file.split('/').slice(3, -1);
}

/**
 * Where two paths part: the two files if they share a folder, or else the folder that each is under.
 * @param {string} file
 * @param {string} target
 * @returns {[string, string]}
 */
function branchesOf(file, target) {
  if (posix.dirname(file) === posix.dirname(target)) return [file, target];
  const [from, to] = [`${posix.dirname(file)}/.`.split('/'), `${posix.dirname(target)}/.`.split('/')];
  const depth = from.findIndex((folder, index) => folder !== to[index]) + 1;
  return [from.slice(0, depth).join('/'), to.slice(0, depth).join('/')];
}
