import type { Shape } from '@driverbench/protocol';
import ts from 'typescript';

/** Past either limit, anything is accepted. A type can be recursive, or very wide. */
const MAX_DEPTH = 5;
const MAX_CONTAINERS = 100;

const ANY: Shape = { kind: 'any' };

const PRIMITIVES = [
  [ts.TypeFlags.Undefined | ts.TypeFlags.Void, 'undefined'],
  [ts.TypeFlags.Null, 'null'],
  [ts.TypeFlags.NumberLike, 'number'],
  [ts.TypeFlags.StringLike, 'string'],
] as const;

/** What JSON fits `root`. In doubt it accepts: a type that JSON cannot spell, such as `Date`, is `any`. */
export function shapeOf(checker: ts.TypeChecker, root: ts.Type): Shape {
  let containers = 0;

  function visit(declared: ts.Type, depth: number): Shape {
    const type = checker.getBaseConstraintOfType(declared) ?? declared;
    if (type.isUnion()) return unionOf(type.types.map((member) => visit(member, depth)));
    // A brand, as in `number & { unit: 'dB' }`, is not there at run time.
    const parts = type.isIntersection() ? type.types : [type];
    const primitive = parts.map((part) => primitiveOf(checker, part)).find(Boolean);
    if (primitive) return primitive;

    const isContainer = parts.every(({ flags }) => flags & ts.TypeFlags.Object);
    if (!isContainer || depth >= MAX_DEPTH || ++containers > MAX_CONTAINERS) return ANY;
    const inner = (member: ts.Type) => visit(member, depth + 1);
    return checker.isArrayType(type) || checker.isTupleType(type)
      ? arrayOf(checker, type as ts.TypeReference, inner)
      : objectOf(checker, type, inner);
  }
  return visit(root, 0);
}

export function unionOf(shapes: Shape[]): Shape {
  let members = shapes.flatMap((shape) => (shape.kind === 'union' ? shape.members : shape));
  if (members.some(({ kind }) => kind === 'any')) return ANY;
  const booleans = members.filter((each) => each.kind === 'literal' && typeof each.value === 'boolean');
  if (booleans.length === 2)
    members = [{ kind: 'boolean' }, ...members.filter((each) => !booleans.includes(each))];
  return members.length === 1 && members[0] ? members[0] : { kind: 'union', members };
}

function primitiveOf(checker: ts.TypeChecker, type: ts.Type): Shape | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return { kind: 'literal', value: type.value };
  if (type.flags & ts.TypeFlags.BooleanLiteral)
    return { kind: 'literal', value: checker.typeToString(type) === 'true' };
  const kind = PRIMITIVES.find(([flags]) => type.flags & flags)?.[1];
  return kind && { kind };
}

function arrayOf(checker: ts.TypeChecker, type: ts.TypeReference, inner: (type: ts.Type) => Shape): Shape {
  const shapes = checker.getTypeArguments(type).map(inner);
  if (!checker.isTupleType(type)) return { kind: 'array', items: [], rest: shapes[0] ?? ANY };

  const { fixedLength, elementFlags } = type.target as ts.TupleType;
  const items = shapes.slice(0, fixedLength);
  if (fixedLength === elementFlags.length) return { kind: 'array', items };
  const isSpread = elementFlags.some((flags) => flags & ts.ElementFlags.Variadic);
  const rest = isSpread ? ANY : unionOf(shapes.slice(fixedLength, elementFlags.length));
  return { kind: 'array', items, rest };
}

function objectOf(checker: ts.TypeChecker, type: ts.Type, inner: (type: ts.Type) => Shape): Shape {
  const members = type.getProperties();
  const values = type.getStringIndexType();
  // Strings and arrays fit `{}`, `{ length: number }` and `{ [index: number]: T }` too.
  const fitsOthers = members.every(({ name }) => name === 'length') && !values;
  if (fitsOthers || members.some(({ flags }) => flags & ts.SymbolFlags.Method)) return ANY;

  const rest = values && inner(values);
  if (members.length === 0 && rest?.kind === 'any') return ANY;
  const properties = members.map((member): [string, Shape] => [
    member.name,
    inner(checker.getTypeOfSymbol(member)),
  ]);
  return { kind: 'object', properties, ...(rest && { rest }) };
}
