// Reads the SDK's public API from the declarations that the editor gets, so that the reference and hover help agree.
import ts from 'typescript';
import { ENTRY_POINTS, PACKAGE } from '../build/declarations.js';

/**
 * @typedef {object} Item A declaration, or a member of one.
 * @property {string} name
 * @property {string} text Its doc comment, without the tags.
 * @property {string[]} examples
 * @property {string[]} signatures One for each overload. None for a type that only the compiler should read.
 * @property {string[]} types The names of the types in those signatures.
 *
 * @typedef {object} MemberDetails
 * @property {string} owner The class or interface that declares it.
 * @property {'method' | 'property'} kind
 * @property {string} type
 * @property {boolean} isStatic
 * @property {boolean} isOptional
 * @typedef {Item & MemberDetails} Member
 *
 * @typedef {object} EntryDetails
 * @property {'class' | 'interface' | 'function' | 'type' | 'variable'} kind
 * @property {string} file Relative to the SDK's `src`, with no extension.
 * @property {number} position In that file.
 * @property {string[]} importFrom Empty for a global, and for a type that only appears in signatures.
 * @property {Member[]} members Inherited ones too.
 * @typedef {Item & EntryDetails} Entry
 */

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/**
 * Gives the exports of each entry point, the globals, and the other types that their signatures name.
 * @param {Record<string, string>} declarations As `buildDeclarations` gives them.
 * @returns {Entry[]}
 */
export function readApi(declarations) {
  const program = programOf(declarations);
  const checker = program.getTypeChecker();
  /** @param {string} name */
  const fileOf = (name) => /** @type {ts.SourceFile} */ (program.getSourceFile(`/${PACKAGE}/${name}.d.ts`));
  /** @param {ts.Symbol} symbol */
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  /** @type {Map<ts.Symbol, string[]>} The entry points that export each. */
  const symbols = new Map();
  for (const entryPoint of ENTRY_POINTS) {
    const module = /** @type {ts.Symbol} */ (checker.getSymbolAtLocation(fileOf(entryPoint)));
    for (const symbol of checker.getExportsOfModule(module).map(resolve)) {
      symbols.set(symbol, [...(symbols.get(symbol) ?? []), `driverbench/${entryPoint}`]);
    }
  }
  for (const symbol of checker.getSymbolsInScope(fileOf('globals'), ts.SymbolFlags.Value)) {
    if (symbol.valueDeclaration?.getSourceFile() === fileOf('globals')) symbols.set(symbol, []);
  }

  /**
   * @param {ts.Symbol} symbol
   * @returns {Item}
   */
  function itemOf(symbol) {
    const nodes = symbol.declarations ?? [];
    const shown = nodes.filter((node) => !isComputedType(node));
    const types = shown
      .flatMap(typeNamesIn)
      .flatMap((name) => checker.getSymbolAtLocation(name) ?? [])
      .map(resolve)
      .filter((type) => isFromSdk(type) && !(type.flags & ts.SymbolFlags.TypeParameter));
    for (const type of types) symbols.set(type, symbols.get(type) ?? []);
    return {
      name: symbol.name === '__constructor' ? 'constructor' : symbol.name,
      ...commentOf(nodes),
      signatures: shown.map(signatureOf),
      types: [...new Set(types.map(({ name }) => name))],
    };
  }

  /**
   * @param {ts.Symbol} symbol
   * @returns {Member}
   */
  function memberOf(symbol) {
    const node = /** @type {ts.PropertyDeclaration} */ (symbol.declarations?.[0]);
    const isMethod = ts.isFunctionLike(node) && !ts.isAccessor(node);
    return {
      ...itemOf(symbol),
      owner: node.parent.name?.text ?? '',
      kind: isMethod ? 'method' : 'property',
      type: isMethod ? signatureOf(node).replace(/^[^(]*(.*\)): /, '$1 => ') : print(node.type ?? node),
      isStatic: Boolean(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static),
      isOptional: Boolean(symbol.flags & ts.SymbolFlags.Optional),
    };
  }

  /** @param {ts.Symbol} symbol */
  function membersOf(symbol) {
    if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) return [];
    return [
      ...(symbol.valueDeclaration ? checker.getTypeOfSymbol(symbol).getProperties() : []),
      symbol.members?.get(ts.InternalSymbolName.Constructor) ?? [],
      ...checker.getDeclaredTypeOfSymbol(symbol).getProperties(),
    ]
      .flat()
      .filter((member) => isFromSdk(member) && !member.name.startsWith('#'))
      .map(memberOf);
  }

  // A Map's iterator visits what `itemOf` adds on the way.
  return Array.from(symbols, ([symbol, importFrom]) => {
    const node = /** @type {ts.Declaration} */ (symbol.declarations?.[0]);
    const file = node.getSourceFile().fileName.slice(`/${PACKAGE}/`.length, -'.d.ts'.length);
    const details = { kind: kindOf(node), file, position: node.pos, importFrom };
    return { ...itemOf(symbol), ...details, members: membersOf(symbol) };
  });
}

/** @param {Record<string, string>} declarations */
function programOf(declarations) {
  const files = new Map(Object.entries(declarations).map(([path, text]) => [`/${path}`, text]));
  const options = { noLib: true, types: [], module: ts.ModuleKind.Preserve };
  return ts.createProgram([...files.keys()], options, {
    ...ts.createCompilerHost(options),
    directoryExists: undefined,
    realpath: undefined,
    fileExists: (path) => files.has(path),
    readFile: (path) => files.get(path),
    getSourceFile: (path, target) => ts.createSourceFile(path, files.get(path) ?? '', target, true),
  });
}

/** @param {ts.Symbol} symbol */
function isFromSdk(symbol) {
  const file = symbol.declarations?.[0]?.getSourceFile();
  return file !== undefined && ts.isExternalModule(file);
}

/**
 * @param {ts.Node} node
 * @returns {Entry['kind']}
 */
function kindOf(node) {
  if (ts.isClassDeclaration(node)) return 'class';
  if (ts.isInterfaceDeclaration(node)) return 'interface';
  if (ts.isFunctionDeclaration(node)) return 'function';
  return ts.isTypeAliasDeclaration(node) ? 'type' : 'variable';
}

/**
 * Joins the comments of all overloads. `@param` and `@deprecated` become sentences.
 * @param {ts.Declaration[]} nodes
 */
function commentOf(nodes) {
  const comments = nodes.flatMap((node) => ts.getJSDocCommentsAndTags(node).filter(ts.isJSDoc));
  const tags = comments.flatMap(({ tags = [] }) => [...tags]);
  /** @param {ts.JSDoc | ts.JSDocTag} part */
  const textOf = ({ comment }) => ts.getTextOfJSDocComment(comment)?.trim() ?? '';
  const paragraphs = [
    ...comments.map(textOf),
    ...tags.filter(ts.isJSDocParameterTag).map((tag) => `\`${tag.name.getText()}\`: ${textOf(tag)}`),
    ...tags.filter(ts.isJSDocDeprecatedTag).map((tag) => `Deprecated. ${textOf(tag)}`),
  ];
  return {
    text: paragraphs.filter(Boolean).join('\n\n'),
    examples: tags.filter(({ tagName }) => tagName.text === 'example').map(textOf),
  };
}

/**
 * A conditional or mapped type is better told by its comment than by its definition.
 * @param {ts.Node} node
 */
function isComputedType(node) {
  return (
    ts.isTypeAliasDeclaration(node) &&
    descendantsOf(node).some((each) => ts.isConditionalTypeNode(each) || ts.isMappedTypeNode(each))
  );
}

/**
 * Leaves out the members of a class or an interface, which have signatures of their own.
 * @param {ts.Node} node
 */
function typeNamesIn(node) {
  const roots =
    ts.isClassLike(node) || ts.isInterfaceDeclaration(node) ? (node.heritageClauses ?? []) : [node];
  return roots.flatMap(descendantsOf).flatMap((each) => {
    if (ts.isTypeReferenceNode(each)) return [each.typeName];
    return ts.isExpressionWithTypeArguments(each) ? [/** @type {ts.Node} */ (each.expression)] : [];
  });
}

/**
 * @param {ts.Node} node
 * @returns {ts.Node[]}
 */
function descendantsOf(node) {
  return [node, ...node.getChildren().flatMap((child) => (ts.isJSDoc(child) ? [] : descendantsOf(child)))];
}

/**
 * Of a class or an interface, it gives only the head.
 * @param {ts.Node} node
 */
function signatureOf(node) {
  const hasMembers = ts.isClassLike(node) || ts.isInterfaceDeclaration(node);
  const text = hasMembers
    ? oneLine(node.getText().slice(0, node.members.pos - node.getStart()))
    : print(node);
  return (
    text
      .replace(/^(export )?(declare )?|(;| \{)$/g, '')
      .replace(/\bget (\w+)\(\)/, 'readonly $1')
      // To a caller, `_command` is `command`, and `{ signed, littleEndian }` is one parameter.
      .replace(/\b_(?=\w+\??:)/g, '')
      .replace(/\{ [\w, ]+ \}(?=\??:)/g, 'options')
  );
}

/** @param {ts.Node} node */
function print(node) {
  return oneLine(printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()));
}

/** @param {string} code */
function oneLine(code) {
  return code.replace(/\s+/g, ' ').replace(/;(?= \})|(?<=\[) | (?=\])/g, '');
}
