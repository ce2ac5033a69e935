import { encodeLike } from '@driverbench/compiler';
import {
  companionFile,
  followMoves,
  type Move,
  type MoveResult,
  type Moves,
  WORKSPACE_FILE,
} from '@driverbench/protocol';
import { failure } from '../../core/failure.ts';
import { decodeFile, etagOf, type FileStore } from '../files/file-store.ts';
import type { PlaceholderFiles } from '../files/placeholder-files.ts';
import type { LiveWorkspace } from '../live-workspace.ts';

/** These are found by their driver's name, so they go where it goes. */
const COMPANIONS = ['simulator', 'spec'] as const;

/** Renames a file or a folder and every path that names it, as one change. */
export async function moveFile(
  workspace: LiveWorkspace,
  placeholderFiles: PlaceholderFiles,
  move: Move,
): Promise<MoveResult> {
  const { files } = workspace;
  const moves = new Map<string, string>();

  const result = await workspace.change(async (onFailure) => {
    const renames = withCompanions(files, move);
    for (const { from, to } of renames) {
      for (const path of files.under(from)) moves.set(path, to + path.slice(from.length));
    }
    if (moves.size === 0) throw failure('caller', 'file-not-found', `${move.from} does not exist.`);
    for (const [from, to] of moves) {
      // Under another name, its secrets would be shown.
      if (
        (await placeholderFiles.holdsSecrets(from)) &&
        (from === WORKSPACE_FILE || !(await placeholderFiles.holdsSecrets(to)))
      )
        throw failure('caller', 'forbidden-path', `${from} can hold secrets, and must keep its name.`);
    }

    const edits = await editsFor(files, moves);
    for (const { from, to } of renames) {
      await files.rename(from, to);
      onFailure(() => files.rename(to, from));
    }
    for (const { path, before, after } of edits) {
      await files.write(path, after, (etag) => {
        if (etag === etagOf(before)) return;
        throw failure('caller', 'file-changed', `Another program changed ${path} meanwhile. Try again.`);
      });
      onFailure(() => files.write(path, before, () => {}));
    }
    return { changed: [...moves.keys(), ...moves.values(), ...edits.map(({ path }) => path)], moves };
  });
  return { ...result, moves: [...moves].map(([from, to]) => ({ from, to })) };
}

function withCompanions(files: FileStore, move: Move): Move[] {
  const isDriver = (path: string) =>
    companionFile(path, 'driver') === path && companionFile(path, 'spec') !== path;
  if (!isDriver(move.from) || !isDriver(move.to)) return [move];
  const companions = COMPANIONS.map((role) => ({
    from: companionFile(move.from, role),
    to: companionFile(move.to, role),
  }));
  return [move, ...companions.filter(({ from }) => files.under(from).length > 0)];
}

async function editsFor(files: FileStore, moves: Moves) {
  const existing = new Set(files.list().map(({ path }) => path));
  const edits: { path: string; before: Buffer; after: Buffer }[] = [];
  for (const path of existing) {
    // A file that is not text names no other.
    const source = await readSource(files, path).catch(() => undefined);
    if (!source) continue;
    const text = followMoves(path, source.text, moves, existing);
    if (text === source.text) continue;
    edits.push({
      path: moves.get(path) ?? path,
      before: source.bytes,
      after: encodeLike(source.bytes, text),
    });
  }
  return edits;
}

async function readSource(files: FileStore, path: string) {
  const bytes = await files.readBytes(path);
  return { bytes, text: decodeFile(path, bytes) };
}
