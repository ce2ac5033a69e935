/**
 * Rewrites a bundle's async functions as generators, which the SDK's kernel runs (`bundle-support.ts`). QuickJS
 * tells nobody what its own promises do, and its async generators and `for await` do not agree with Node's.
 * esbuild can lower them too, but gets `super`, `var`, `yield*` and the end of `for await` wrong.
 */

import remapping from '@jridgewell/remapping';
import type { AnyNode, ForInStatement, ForOfStatement } from 'acorn';
import MagicString from 'magic-string';
import { BundleSyntax, type FunctionNode, isFunction, type Span } from './bundle-syntax.ts';

export interface Script {
  code: string;
  sourceMap: string;
}

/** A bundle with neither word need not be parsed. */
const MAY_SUSPEND = /\b(async|yield)\b/;

/**
 * @param script As esbuild prints it, with every semicolon, and brackets around every list of parameters.
 * @throws Acorn's `SyntaxError`, for a mistake that esbuild lets through.
 */
export function lowerAwait(script: Script): Script {
  if (!MAY_SUSPEND.test(script.code)) return script;
  const syntax = new BundleSyntax(script.code);
  const text = new MagicString(script.code);
  const lowering = new Lowering(syntax, text);
  // Inner nodes come first, so that what is put around a node encloses what was put inside it.
  for (const node of syntax.nodes.toReversed()) lowering.visit(node);
  if (!text.hasChanged()) return script;

  text.prepend('const __support = module.support; ');
  const edits = { ...text.generateDecodedMap({ hires: 'boundary' }), version: 3 as const };
  const map = remapping([edits, script.sourceMap], () => null, { excludeContent: true });
  return { code: text.toString(), sourceMap: map.toString() };
}

class Lowering {
  /** The functions whose generators need `this`, `super`, or aliases of the variables of the function around. */
  readonly #usesThis = new Set<AnyNode>();
  readonly #usesSuper = new Set<AnyNode>();
  readonly #aliases = new Map<AnyNode, Map<string, string>>();
  /** The nodes that have an `await` or a `yield` in them. */
  readonly #suspending = new Set<AnyNode | undefined>();

  constructor(
    private readonly syntax: BundleSyntax,
    private readonly text: MagicString,
  ) {}

  visit(node: AnyNode): void {
    const { syntax } = this;
    if (isFunction(node)) {
      if (node.async) this.#lowerFunction(node);
      return;
    }
    if (node.type === 'AwaitExpression' || node.type === 'YieldExpression') this.#suspending.add(node);
    if (this.#suspending.has(node)) this.#suspending.add(syntax.parentOf(node));

    switch (node.type) {
      case 'AwaitExpression':
        this.text.update(node.start, node.start + 'await'.length, '(yield new __support.Await(');
        this.#wrap(node, '', '))');
        return;
      case 'YieldExpression':
        if (node.delegate && node.argument && this.#isInAsyncGenerator(node))
          this.#wrap(node.argument, '__support.delegateTo(', ')');
        return;
      case 'ReturnStatement':
        if (node.argument && this.#isInAsyncGenerator(node))
          this.#wrap(node.argument, 'yield new __support.Await((', '))');
        return;
      case 'ForInStatement':
      case 'ForOfStatement':
        this.#lowerLoop(node);
        return;
      case 'ThisExpression':
      case 'Super':
        for (const each of syntax.bindersOf(node))
          (node.type === 'Super' ? this.#usesSuper : this.#usesThis).add(each);
        return;
      case 'MetaProperty':
        this.#alias(node, 'new.target', '__newTarget');
        return;
      case 'Identifier':
        if (node.name === 'arguments' && syntax.isVariable(node))
          this.#alias(node, 'arguments', '__arguments');
    }
  }

  /** `async f(a) {}` becomes `f(__0) { return __support.runAsyncFunction(this, arguments, function* (a) {}); }`. */
  #lowerFunction(node: FunctionNode): void {
    const { syntax } = this;
    const { params, body, generator } = node;
    // A method's modifiers come before its name, and its function starts after that.
    const start = this.text.original[node.start] === '(' ? (syntax.parentOf(node) ?? node).start : node.start;
    for (const modifier of generator ? ['async', '*'] : ['async'])
      this.#replace(syntax.find(modifier, start), ' ');

    // The outer parameters only give the function its `length`.
    const optional = params.findIndex(({ type }) => type === 'AssignmentPattern' || type === 'RestElement');
    const outer = Array.from({ length: optional < 0 ? params.length : optional }, (_, index) => `__${index}`);
    const run = `__support.${generator ? 'startAsyncGenerator' : 'runAsyncFunction'}`;
    // Only a method can say `super`, so the generator is one, of an object that inherits from the real `super`.
    const inherited = '__support.inheriting((key) => super[key], (key, value) => super[key] = value)';
    const usesSuper = this.#usesSuper.has(node);
    const [open, close] = usesSuper ? [`{ __proto__: ${inherited}, *body`, '}.body'] : ['function* ', ''];
    const bracket = syntax.find('(', node.start);

    if (node.type !== 'ArrowFunctionExpression') {
      this.#replace(bracket, `(${outer}) { return ${run}(this, arguments, ${open}(`);
      this.#wrap(node, '', `${close}); }`);
      return;
    }
    // Before a constructor has called `super`, it is an error even to mention `this`.
    const self = usesSuper || this.#usesThis.has(node) ? 'this' : 'void 0';
    const all = [...outer, '...__rest'];
    const aliases = this.#aliases.get(node);
    const [bind, bound] = aliases
      ? [`((${[...aliases.keys()]}) => `, `)(${[...aliases.values()]})`]
      : ['', ''];
    this.#replace(bracket, `(${all}) => ${bind}${run}(${self}, [${all}], ${open}(`);
    this.#replace(syntax.find('=>', params.at(-1)?.end ?? bracket.end), '');
    if (node.expression) this.#wrap(body, '{ return (', '); }');
    this.#wrap(node, '', `${close})${bound}`);
  }

  /** Besides `for await`, it takes apart any loop that suspends in its head, where QuickJS miscompiles `yield`. */
  #lowerLoop(loop: ForInStatement | ForOfStatement): void {
    const { left, right, body } = loop;
    const isForAwait = loop.type === 'ForOfStatement' && loop.await;
    if (!isForAwait && !this.#suspending.has(left) && !this.#suspending.has(right)) return;

    let { start } = loop;
    let labels = '';
    for (
      let outer = this.syntax.parentOf(loop);
      outer?.type === 'LabeledStatement';
      outer = this.syntax.parentOf(outer)
    ) {
      labels += `${outer.label.name}: `;
      start = outer.start;
    }
    const [open, head, value, close] = isForAwait
      ? [
          'new __support.AsyncLoop(',
          `try { ${labels}while (yield* __loop.next())`,
          '__loop.value',
          '} catch (error) { __loop.hasThrown = true; throw error; } finally { yield* __loop.close(); }',
        ]
      : [
          '(',
          `${labels}for (const __value ${loop.type === 'ForOfStatement' ? 'of' : 'in'} __loop)`,
          '__value',
          '',
        ];

    if (left.type === 'VariableDeclaration') this.#wrap(left, '', ` = ${value}; `);
    else this.#wrap(left, '(', ` = ${value}); `);
    this.text
      .update(start, left.start, '{ const __loop = ')
      .update(left.end, right.start, open)
      .update(right.end, body.start, `); ${head} { `)
      .move(left.start, left.end, body.start)
      .appendLeft(loop.end, ` } ${close} }`);
  }

  /** An arrow function has no `arguments` or `new.target` of its own, but the generator that it becomes has. */
  #alias(node: AnyNode, original: string, alias: string): void {
    const arrow = this.syntax
      .bindersOf(node)
      .findLast(({ type, async }) => async && type === 'ArrowFunctionExpression');
    if (!arrow) return;
    this.#aliases.set(arrow, (this.#aliases.get(arrow) ?? new Map()).set(alias, original));
    const parent = this.syntax.parentOf(node);
    this.#replace(node, parent?.type === 'Property' && parent.shorthand ? `${original}: ${alias}` : alias);
  }

  #isInAsyncGenerator(node: AnyNode): boolean {
    const outer = this.syntax.functionOf(node);
    return outer?.async === true && outer.generator;
  }

  #wrap({ start, end }: Span, before: string, after: string): void {
    this.text.prependRight(start, before).appendLeft(end, after);
  }

  #replace({ start, end }: Span, replacement: string): void {
    this.text.update(start, end, replacement);
  }
}
