import { access, constants, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { refusal } from '../../core/failure.ts';
import type { FileBody } from '../../core/http.ts';

const FILES_FOLDER = 'files';

export async function findFile(workspaceFolder: string | undefined, name: string): Promise<FileBody> {
  const missing = () =>
    refusal(
      'file-not-found',
      'driver',
      `There is no file '${name}' to read in the workspace's ${FILES_FOLDER}/ folder. Give its path from that folder.`,
    );
  if (workspaceFolder === undefined) throw missing();

  // The folder's own link is not followed: it could lead anywhere.
  const folder = join(await realpath(workspaceFolder), FILES_FOLDER);
  const confine = (location: string) => {
    const path = relative(folder, location);
    if (!isAbsolute(path) && path.split(sep)[0] !== '..') return path.split(sep).join('/');
    const message = `'${name}' leads outside the workspace's ${FILES_FOLDER}/ folder. Copy the file into that folder.`;
    throw refusal('file-not-allowed', 'driver', message);
  };

  // Checked before the disk is, so that the error does not tell what exists elsewhere.
  const given = resolve(folder, name.replaceAll('\\', '/'));
  const path = `${FILES_FOLDER}/${confine(given)}`;
  const location = await realpath(given).catch(() => Promise.reject(missing()));
  confine(location);

  const facts = await access(location, constants.R_OK)
    .then(() => stat(location))
    .catch(() => undefined);
  if (!facts?.isFile()) throw missing();
  return { path, location, size: facts.size };
}
