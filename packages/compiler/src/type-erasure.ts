import ts from 'typescript';

/**
 * Which types become `any`. Each takes in the one before.
 * - `computed`: conditional, mapped and template literal types, without which no type can loop.
 * - `generic`: also each use of a generic type, since the loop may be in another file.
 * - `all`: every type that is written, and defaults that a parameter's type could be inferred from.
 */
export type Erasure = 'computed' | 'generic' | 'all';

const PLAIN_GENERICS = /^(Promise|Array|ReadonlyArray|Record|Partial|Readonly|Map|Set)$/;

/** The text without its costly types. Classes, methods, parameters and comments stay as they are written. */
export function eraseTypes(name: string, text: string, erasure: Erasure): string {
  if (name.endsWith('.json')) return text;
  const source = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
  let erased = '';
  let end = 0;
  const visit = (node: ts.Node) => {
    const replacement = replacementFor(node, erasure);
    if (replacement === undefined) return void ts.forEachChild(node, visit);
    erased += text.slice(end, node.getStart()) + replacement;
    end = node.end;
  };
  visit(source);
  return erased + text.slice(end);
}

function replacementFor(node: ts.Node, erasure: Erasure): string | undefined {
  if (ts.isConditionalTypeNode(node) || ts.isMappedTypeNode(node)) return 'any';
  if (ts.isTemplateLiteralTypeNode(node)) return 'string';
  // A mixin needs its constraint in order to be extended.
  if (erasure === 'computed' || ts.isTypeParameterDeclaration(node.parent ?? node)) return undefined;

  if (ts.isTypeQueryNode(node) || (ts.isImportTypeNode(node) && node.typeArguments)) return 'any';
  if (ts.isTypeReferenceNode(node) && node.typeArguments && !PLAIN_GENERICS.test(node.typeName.getText()))
    return 'any';
  if (erasure === 'generic' || !node.parent) return undefined;

  if (ts.isParameter(node.parent) && node === node.parent.initializer) return 'undefined as any';
  return ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node) && ts.isPartOfTypeNode(node)
    ? 'any'
    : undefined;
}
