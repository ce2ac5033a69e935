import { existsSync } from 'node:fs';
import { cp, mkdir, readdir, readFile, realpath, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { PRIVATE_FOLDER, WORKSPACE_FILE } from '@driverbench/protocol';
import { failure, systemCode, writeFailure } from '../core/failure.ts';
import { parseWorkspaceFile } from './definitions/workspace-file.ts';

/** What git, editors and operating systems leave in a folder that its owner would call empty. */
const IGNORED_FILES = /^(\..*|thumbs\.db|desktop\.ini|lost\+found)$/i;

/** Makes `folder` ready to serve, with the demo if it is new or empty, and gives its real path. */
export async function prepareFolder(folder: string, demoFolder: string): Promise<string> {
  const root = resolve(folder);
  const isNew = !existsSync(join(root, WORKSPACE_FILE));
  await (isNew ? requireEmpty(root) : requireKnownVersion(root));

  try {
    await mkdir(root, { recursive: true });
    const real = await realpath(root);
    await preparePrivateFolder(real);
    if (isNew) await cp(demoFolder, real, { recursive: true, force: false });
    return real;
  } catch (error) {
    throw writeFailure(root, error);
  }
}

/** The real path of a workspace that already exists, for a command that only touches its private folder. */
export async function openFolder(folder: string): Promise<string> {
  const root = resolve(folder);
  if (!existsSync(join(root, WORKSPACE_FILE)))
    throw failure('configuration', 'not-a-workspace', `${root} has no ${WORKSPACE_FILE}: name a workspace.`);
  await preparePrivateFolder(root).catch((error) => {
    throw writeFailure(root, error);
  });
  return realpath(root);
}

async function preparePrivateFolder(root: string): Promise<void> {
  await mkdir(join(root, PRIVATE_FOLDER), { recursive: true, mode: 0o700 });
  const gitignore = join(root, PRIVATE_FOLDER, '.gitignore');
  if (!existsSync(gitignore)) await writeFile(gitignore, '*\n');
}

async function requireEmpty(root: string): Promise<void> {
  const names = await readdir(root).catch((error) => {
    if (systemCode(error) === 'ENOENT') return [];
    if (systemCode(error) !== 'ENOTDIR') throw writeFailure(root, error);
    throw failure(
      'configuration',
      'not-a-workspace',
      `${root} is not a folder: name the folder that holds ${WORKSPACE_FILE}.`,
    );
  });
  if (names.every((name) => IGNORED_FILES.test(name))) return;
  const message = `${root} has files but no ${WORKSPACE_FILE}: name a workspace, or a new or empty folder to get the demo.`;
  throw failure('configuration', 'not-a-workspace', message);
}

/** Any other fault in the file is served as a diagnostic, so that it can be mended in the page. */
async function requireKnownVersion(root: string): Promise<void> {
  const bytes = await readFile(join(root, WORKSPACE_FILE)).catch(() => undefined);
  const file = bytes && parseWorkspaceFile(bytes);
  if (file?.newer) throw failure('configuration', 'newer-workspace', file.newer);
}
