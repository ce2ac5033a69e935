import { type AnyNode, parse, tokenizer } from 'acorn';

export type FunctionNode = Extract<AnyNode, { params: unknown }>;

export interface Span {
  start: number;
  end: number;
}

export function isFunction(node: AnyNode): node is FunctionNode {
  return 'params' in node;
}

/** A bundle, parsed. TypeScript's parser will not do: it takes `case (x): {` for the start of an arrow function. */
export class BundleSyntax {
  /** Outer ones first. */
  readonly nodes: AnyNode[];
  readonly #parents = new Map<AnyNode, AnyNode>();

  constructor(private readonly code: string) {
    this.nodes = [parse(code, { ecmaVersion: 'latest', preserveParens: true })];
    // An array's loop visits what is added during it. Recursion would overflow on a long sum.
    for (const node of this.nodes) {
      for (const value of Object.values(node)) {
        if (Array.isArray(value)) for (const each of value) this.#adopt(node, each);
        else this.#adopt(node, value);
      }
    }
  }

  parentOf(node: AnyNode): AnyNode | undefined {
    return this.#parents.get(node);
  }

  /** The function that runs `node`. */
  functionOf(node: AnyNode): FunctionNode | undefined {
    let outer = this.parentOf(node);
    while (outer && !isFunction(outer)) outer = this.parentOf(outer);
    return outer;
  }

  /** The functions through which `node` looks for `this`: any arrow functions, and then the one that has it. */
  bindersOf(node: AnyNode): FunctionNode[] {
    const binders: FunctionNode[] = [];
    for (let inner = node, outer = this.parentOf(node); outer; inner = outer, outer = this.parentOf(outer)) {
      if (outer.type === 'StaticBlock' || (outer.type === 'PropertyDefinition' && inner === outer.value))
        break;
      if (!isFunction(outer)) continue;
      binders.push(outer);
      if (outer.type !== 'ArrowFunctionExpression') break;
    }
    return binders;
  }

  /** Whether an identifier is a variable, and not the name of a property. */
  isVariable(node: AnyNode): boolean {
    const { key, property, computed } = this.parentOf(node) as {
      key?: AnyNode;
      property?: AnyNode;
      computed?: boolean;
    };
    return computed === true || (node !== key && node !== property);
  }

  /** The first token of this text from `start` on. Only keywords, punctuation, names and comments may come before it. */
  find(text: string, start: number): Span {
    for (const token of tokenizer(this.code.slice(start), { ecmaVersion: 'latest' })) {
      const span = { start: start + token.start, end: start + token.end };
      if (this.code.slice(span.start, span.end) === text) return span;
    }
    throw new Error(`The bundle has no ${text} after offset ${start}.`);
  }

  #adopt(parent: AnyNode, child: AnyNode | null | undefined): void {
    if (typeof child?.type !== 'string') return;
    this.#parents.set(child, parent);
    this.nodes.push(child);
  }
}
