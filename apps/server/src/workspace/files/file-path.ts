import { lstat, realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { PRIVATE_FOLDER } from '@driverbench/protocol';
import { failure } from '../../core/failure.ts';

/**
 * Names that Windows reads as something else: streams (`a:b`), a dropped dot or space at the end, short
 * names (`DRIVER~1`) and devices. They are refused everywhere, so that a workspace can move between systems.
 */
const UNPORTABLE = /[\x00-\x1f\\:*?"<>|]|[. ]$|~\d|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;
const MAX_NAME_BYTES = 255;

export function isPrivateName(name: string): boolean {
  // macOS's HFS+ skips invisible characters when it compares names.
  const plain = name
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .toLowerCase();
  return plain === PRIVATE_FOLDER || plain === '.git';
}

/** The workspace path that `path` leads to once links are followed. The file need not exist. */
export async function resolveInWorkspace(root: string, path: string): Promise<string> {
  const names = path.split('/');
  requireInside(path, names);
  if (
    names.some((name) => name === '' || UNPORTABLE.test(name) || Buffer.byteLength(name) > MAX_NAME_BYTES)
  ) {
    const message = `${JSON.stringify(path)} is not a valid path. Join names with "/", and use names that Windows allows too.`;
    throw failure('caller', 'invalid-path', message);
  }

  const target = await followLinks(join(root, ...names));
  const real = target === undefined ? '..' : relative(root, target);
  requireInside(path, isAbsolute(real) ? ['..'] : real.split(sep));
  return real.split(sep).join('/');
}

function requireInside(path: string, names: string[]): void {
  if (names.includes('..')) throw failure('caller', 'forbidden-path', `${path} leads outside the workspace.`);
  if (names.some(isPrivateName)) {
    throw failure(
      'caller',
      'forbidden-path',
      `${path} is private: ${PRIVATE_FOLDER}/ and .git/ are out of reach.`,
    );
  }
}

/** `undefined` for a link that leads nowhere, since there is no telling where a write would land. */
async function followLinks(file: string): Promise<string | undefined> {
  try {
    return await realpath(file);
  } catch {
    if (dirname(file) === file || (await lstat(file).catch(() => undefined))) return undefined;
    const folder = await followLinks(dirname(file));
    return folder && join(folder, basename(file));
  }
}
