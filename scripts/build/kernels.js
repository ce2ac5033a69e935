import { writeFile } from 'node:fs/promises';
import * as esbuild from 'esbuild';
import ts from 'typescript';
import { inRepository } from '../paths.js';

/**
 * Each kind of sandbox has a bundle of its own, so that a driver's holds nothing that only the others need.
 * These are the files in dist/, each with the function of kernels.ts that starts it.
 */
const KERNELS = {
  'kernel.js': 'startDriver',
  'harness-kernel.js': 'startHarnessDriver',
  'spec-kernel.js': 'startSpec',
  'simulator-kernel.js': 'startSimulator',
};

/** In characters. For a shorter function, a stub would save next to nothing. */
const LONGEST_EAGER = 350;

export async function buildKernels() {
  for (const [file, start] of Object.entries(KERNELS)) {
    await writeFile(
      inRepository('dist', file),
      compiledByClass(asScript(compiledOnFirstCall(await bundle(start)))),
    );
  }
}

/**
 * Makes a module that exports one function of kernels.ts as `start`. The SDK's package.json declares no side
 * effects, so a file that the function does not use is left out whole.
 * @param {string} start
 */
async function bundle(start) {
  const { outputFiles } = await esbuild.build({
    stdin: {
      contents: `export { ${start} as start } from './kernels.ts';`,
      resolveDir: inRepository('packages/sdk/src'),
    },
    write: false,
    bundle: true,
    format: 'esm',
    target: 'es2023',
    // The sandbox can only watch promises that it made.
    supported: { 'async-await': false },
    // Every sandbox keeps the text of each function.
    minify: true,
  });
  return outputFiles.map(({ text }) => text).join('');
}

/**
 * Makes a script whose value is the module's `start`, and which leaves no global behind.
 * @param {string} module
 */
function asScript(module) {
  const [, body = '', start] = /^(.*)export\{([\w$]+) as start\};\s*$/s.exec(module) ?? [];
  if (!start) throw new Error('A kernel has to export `start`, and nothing else.');
  // A function around it would keep a copy of all its text. In a block, only `var` would make a global.
  const { statements } = ts.createSourceFile('kernel.js', body, ts.ScriptTarget.Latest);
  const scoped = statements.map(({ pos, end }) => body.slice(pos, end).replace(/^var\b/, 'let'));
  return `'use strict';{${scoped.join('')};${start}}`;
}

/**
 * Keeps each of a module's longer functions as text until it is first called. Compiled code takes several times
 * the memory of its text, and a driver calls few of them. So does any class that is declared inside one.
 * @param {string} module
 */
function compiledOnFirstCall(module) {
  const source = ts.createSourceFile('kernel.js', module, ts.ScriptTarget.Latest);
  const deferred = source.statements
    .filter(ts.isFunctionDeclaration)
    .filter((declaration) => declaration.getWidth(source) > LONGEST_EAGER);
  const stubbed = deferred.reduceRight((text, declaration, index) => {
    const name = declaration.name?.text;
    const compiled = `$compiled[${index}]??=$compile(${JSON.stringify(`(${declaration.getText(source)})`)})`;
    // Later calls by name skip the stub.
    const stub = `function ${name}(){return(${name}=${compiled}).apply(this,arguments)}`;
    return text.slice(0, declaration.getStart(source)) + stub + text.slice(declaration.end);
  }, module);
  return `const $compiled=[],$compile=$text=>eval($text);${stubbed}`;
}

/**
 * Has QuickJS compile a bundle one class at a time. Its compiler keeps its work on a whole script until the
 * end, and WebAssembly memory never shrinks, so that peak would be what every sandbox costs for good.
 * A direct `eval` in strict code sees the same variables, and binds them as it compiles, so nothing runs slower.
 * @param {string} script
 */
function compiledByClass(script) {
  const source = ts.createSourceFile('kernel.js', script, ts.ScriptTarget.Latest);
  /** @type {ts.VariableDeclaration[]} */
  const classes = [];
  /** @param {ts.Node} node */
  const visit = (node) => {
    if (ts.isVariableDeclaration(node) && node.initializer && ts.isClassExpression(node.initializer))
      classes.push(node);
    else ts.forEachChild(node, visit);
  };
  visit(source);

  return classes.reduceRight((text, declaration) => {
    const name = declaration.name.getText(source);
    // As a property, the class still gets its name.
    const expression = `({${name}:${declaration.initializer?.getText(source)}}).${name}`;
    const compiled = `${name}=eval(${JSON.stringify(expression)})`;
    return text.slice(0, declaration.getStart(source)) + compiled + text.slice(declaration.end);
  }, script);
}
