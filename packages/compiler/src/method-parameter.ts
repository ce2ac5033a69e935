import type { Json, Parameter, ParameterInput } from '@driverbench/protocol';
import ts from 'typescript';
import { shapeOf, unionOf } from './type-shape.ts';

type Choice = Extract<ParameterInput, { kind: 'choice' }>['choices'][number];

export function docOf(checker: ts.TypeChecker, symbol: ts.Symbol): string {
  const text = ts.displayPartsToString(symbol.getDocumentationComment(checker));
  // TSDoc puts a hyphen between a parameter's name and its description.
  return text.replace(/\r\n?/g, '\n').replace(/^- /, '');
}

export function describeParameter(checker: ts.TypeChecker, symbol: ts.Symbol, index: number): Parameter {
  const node = symbol.declarations?.find(ts.isParameter);
  const rest = node?.dotDotDotToken !== undefined;
  const type = checker.getTypeOfSymbol(symbol);
  const printed = checker.typeToString(
    type,
    undefined,
    ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
  );
  const fallback = node?.initializer && literalOf(checker, node.initializer);
  const shape = shapeOf(checker, type);
  // The type of a parameter with a default has no `undefined`, though a caller may pass it.
  const accepts = node?.initializer ? unionOf([shape, { kind: 'undefined' }]) : shape;
  return {
    name: node && !ts.isIdentifier(node.name) ? `argument${index + 1}` : symbol.name,
    type: node?.questionToken ? printed.replace(/ \| undefined$/, '') : printed,
    input: rest ? { kind: 'json' } : inputFor(checker, type, node?.type),
    ...(accepts.kind !== 'any' && { accepts }),
    optional: rest || (node !== undefined && checker.isOptionalParameter(node)),
    rest,
    ...(fallback !== undefined && { default: fallback }),
    doc: docOf(checker, symbol),
  };
}

function inputFor(checker: ts.TypeChecker, declared: ts.Type, written?: ts.TypeNode): ParameterInput {
  const type = (checker.getBaseConstraintOfType(declared) ?? declared).getNonNullableType();
  const members = type.isUnion() ? type.types : [type];
  const all = (flags: ts.TypeFlags) => members.every((member) => member.flags & flags);
  if (members.length === 2 && all(ts.TypeFlags.BooleanLiteral)) return { kind: 'boolean' };

  const ordered = new Set([
    ...writtenOrder(checker, written).filter((each) => members.includes(each)),
    ...members,
  ]);
  const choices = [...ordered].flatMap((member) => choiceOf(checker, member) ?? []);
  if (choices.length === members.length) return { kind: 'choice', choices };
  if (all(ts.TypeFlags.NumberLike)) return { kind: 'number' };
  return { kind: all(ts.TypeFlags.StringLike) ? 'string' : 'json' };
}

/** The checker sorts a union by when it first met each member, which changes with unrelated edits. */
function writtenOrder(
  checker: ts.TypeChecker,
  node: ts.TypeNode | undefined,
  seen = new Set<ts.Node>(),
): ts.Type[] {
  if (!node || seen.has(node)) return [];
  seen.add(node);
  if (ts.isUnionTypeNode(node)) return node.types.flatMap((member) => writtenOrder(checker, member, seen));
  const type = checker.getTypeFromTypeNode(node);
  const alias = type.aliasSymbol?.declarations?.find(ts.isTypeAliasDeclaration);
  return alias ? writtenOrder(checker, alias.type, seen) : [type];
}

function choiceOf(checker: ts.TypeChecker, type: ts.Type): Choice | undefined {
  if (type.flags & ts.TypeFlags.BooleanLiteral) {
    const label = checker.typeToString(type);
    return { label, value: label === 'true' };
  }
  if (!type.isStringLiteral() && !type.isNumberLiteral()) return undefined;
  return {
    label: type.flags & ts.TypeFlags.EnumLiteral ? type.symbol.name : String(type.value),
    value: type.value,
  };
}

/** The value of a literal, of an array or object of literals, or of a constant or enum member that names one. */
function literalOf(checker: ts.TypeChecker, node: ts.Expression): Json | undefined {
  if (node.kind === ts.SyntaxKind.NullKeyword) return null;
  if (ts.isArrayLiteralExpression(node)) {
    const items = node.elements.map((item) => literalOf(checker, item));
    return items.every((item) => item !== undefined) ? items : undefined;
  }
  if (ts.isObjectLiteralExpression(node)) {
    const entries = node.properties.flatMap((property) => {
      if (!ts.isPropertyAssignment(property) || ts.isComputedPropertyName(property.name)) return [];
      const value = literalOf(checker, property.initializer);
      return value === undefined ? [] : [[property.name.text, value] as const];
    });
    return entries.length === node.properties.length ? Object.fromEntries(entries) : undefined;
  }
  return choiceOf(checker, checker.getTypeAtLocation(node))?.value;
}
