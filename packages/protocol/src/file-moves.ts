/** The new path of each file that was renamed, by its old one. */
export type Moves = ReadonlyMap<string, string>;

const IMPORT = /(\b(?:from|import|require)\s*\(?\s*)(['"])(\.\.?(?:\/[^'"\n]*)?)\2/g;
/** Comments and other strings are matched too, so that nothing inside them is taken for a member. */
const PATH_MEMBER =
  /("(?:driver|ca)"\s*:\s*)"((?:[^"\\\n]|\\.)*)"|"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[\s\S]*?\*\//g;

/** The ways to write a path in an import: what is left off its end, and what is put there. */
const SPELLINGS = [
  ['', ''],
  ['.ts', ''],
  ['.ts', '.js'],
  ['.d.ts', ''],
  ['.js', ''],
  ['.json', ''],
  ['/index.ts', ''],
  ['/index.js', ''],
] as const;

/**
 * `text`, which was at `path`, with the paths in it as they are after `moves`. The server does this to saved
 * files and the page to unsaved ones, so that they still agree.
 * @param existing The workspace's files before the move.
 */
export function followMoves(path: string, text: string, moves: Moves, existing: ReadonlySet<string>): string {
  if (path === 'driverbench.json') {
    return text.replace(PATH_MEMBER, (whole, key?: string, value?: string) => {
      const moved = value && moves.get(resolve('', value.trim().replaceAll('\\\\', '/')));
      return moved ? key + JSON.stringify(moved) : whole;
    });
  }
  if (!/\.[cm]?[jt]s$/.test(path)) return text;

  return text.replace(IMPORT, (whole, lead: string, quote: string, specifier: string) => {
    const found = findImport(path, specifier, existing);
    if (!found) return whole;
    const { target, dropped, added } = found;
    const [importer, moved] = [moves.get(path) ?? path, moves.get(target) ?? target];
    const spelt = moved.endsWith(dropped) ? moved.slice(0, moved.length - dropped.length) + added : moved;
    if (resolve(importer, specifier) === spelt) return whole;
    return lead + quote + relative(importer, spelt).replaceAll(quote, `\\${quote}`) + quote;
  });
}

/** Those of the `existing` files that `text`, which is at `path`, imports. */
export function importedFiles(path: string, text: string, existing: ReadonlySet<string>): string[] {
  return [...text.matchAll(IMPORT)].flatMap(
    ({ 3: specifier = '' }) => findImport(path, specifier, existing)?.target ?? [],
  );
}

function findImport(importer: string, specifier: string, existing: ReadonlySet<string>) {
  const named = resolve(importer, specifier);
  for (const [dropped, added] of SPELLINGS) {
    const target = named.slice(0, named.length - added.length) + dropped;
    if (named.endsWith(added) && existing.has(target)) return { target, dropped, added };
  }
  return undefined;
}

function resolve(importer: string, specifier: string): string {
  const names = importer.split('/').slice(0, -1);
  for (const name of specifier.split('/')) {
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (name !== '.' && name !== '') names.push(name);
  }
  return names.join('/');
}

function relative(importer: string, target: string): string {
  const from = importer.split('/').slice(0, -1);
  const to = target.split('/');
  while (from.length > 0 && to.length > 1 && from[0] === to[0]) {
    from.shift();
    to.shift();
  }
  return (from.length === 0 ? './' : '../'.repeat(from.length)) + to.join('/');
}
