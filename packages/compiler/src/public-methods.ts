import type { Method } from '@driverbench/protocol';
import ts from 'typescript';
import { describeParameter, docOf } from './method-parameter.ts';

const LIFECYCLE_HOOKS = ['onLoad', 'onUpdate', 'onUnload', 'connected', 'disconnected', 'received'];

type IsSdk = (node: ts.Node) => boolean;

/** What may be invoked from outside on an instance of the class `driver`: its own methods, then inherited ones. */
export function publicMethods(checker: ts.TypeChecker, driver: ts.Symbol, isSdk: IsSdk): Method[] {
  const instance = checker.getTypeOfSymbol(driver).getConstructSignatures()[0]?.getReturnType();
  if (!instance) return [];
  const reserved = new Set([...LIFECYCLE_HOOKS, ...sdkMembers(instance, isSdk)]);

  return instance.getProperties().flatMap((member) => {
    const declarations = member.declarations ?? [];
    if (reserved.has(member.name) || declarations.length === 0) return [];
    if (!declarations.every(isPublic) || !declarations.some(isMethod)) return [];
    const parameters = signatureOf(checker, member)?.parameters ?? [];
    return {
      name: member.name,
      doc: docOf(checker, member),
      parameters: parameters.map((parameter, index) => describeParameter(checker, parameter, index)),
    };
  });
}

/**
 * The public methods of a file's driver classes that `publicMethods` leaves out for their names alone.
 * A hook that is public is not among them: the runtime does call it.
 */
export function hiddenMethods(checker: ts.TypeChecker, source: ts.SourceFile, isSdk: IsSdk) {
  const found: { start: number; messageText: string }[] = [];
  const visit = (node: ts.Node) => {
    ts.forEachChild(node, visit);
    if (!ts.isClassLike(node) || !node.heritageClauses) return;
    const type = checker.getTypeAtLocation(node);
    const builtIn = sdkMembers(type.getConstructSignatures()[0]?.getReturnType() ?? type, isSdk);
    if (builtIn.length === 0) return;

    for (const member of node.members) {
      const isStatic = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
      if (!member.name || isStatic || !isPublic(member) || !isMethod(member)) continue;
      const name = checker.getSymbolAtLocation(member.name)?.name ?? '';
      const isHook = LIFECYCLE_HOOKS.includes(name);
      if (isHook === builtIn.includes(name)) continue;
      const messageText = isHook
        ? `"${name}" cannot be invoked: it is the name of a hook, which this kind of driver does not have. Rename it.`
        : `"${name}" cannot be invoked, because it replaces the driver's own this.${name}. Rename it, or make it protected if you mean to replace that.`;
      found.push({ start: member.name.getStart(source), messageText });
    }
  };
  visit(source);
  return found;
}

/** The names that the SDK's classes above `type` declare. A driver that overrides one does not expose it. */
function sdkMembers(type: ts.Type, isSdk: IsSdk): string[] {
  // A mixin's instance is an intersection.
  if (type.isIntersection()) return type.types.flatMap((part) => sdkMembers(part, isSdk));
  if (type.getSymbol()?.declarations?.some(isSdk)) return type.getProperties().map(({ name }) => name);
  const generic = (type as Partial<ts.TypeReference>).target ?? type;
  return (generic.getBaseTypes() ?? []).flatMap((base) => sdkMembers(base, isSdk));
}

function isPublic(declaration: ts.Declaration): boolean {
  const name = ts.getNameOfDeclaration(declaration);
  if (!name || ts.isPrivateIdentifier(name)) return false;
  if (ts.isComputedPropertyName(name) && !ts.isStringLiteralLike(name.expression)) return false;
  return !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
}

function isMethod(declaration: ts.Declaration): boolean {
  if (ts.isMethodDeclaration(declaration)) return true;
  const value = ts.isPropertyDeclaration(declaration) ? declaration.initializer : undefined;
  return value !== undefined && (ts.isArrowFunction(value) || ts.isFunctionExpression(value));
}

/** Of an overloaded method, the implementation: it accepts all that the overloads do. */
function signatureOf(checker: ts.TypeChecker, member: ts.Symbol): ts.Signature | undefined {
  const overloads = member.declarations?.filter(ts.isMethodDeclaration) ?? [];
  const implementation = overloads.length > 1 ? overloads.find(({ body }) => body) : undefined;
  if (implementation) return checker.getSignatureFromDeclaration(implementation);
  return checker.getTypeOfSymbol(member).getNonNullableType().getCallSignatures()[0];
}
