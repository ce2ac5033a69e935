import { existsSync } from 'node:fs';
import { readdir, realpath } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { WORKSPACE_FILE } from '@driverbench/protocol';
import { failure } from '../core/failure.ts';
import { isPrivateName } from '../workspace/files/file-path.ts';

/**
 * The files under `folder`, and the workspace that their paths start from: the nearest folder with a
 * workspace file, so that a part of a workspace can still import the rest, or else `folder` itself.
 */
export async function readFolder(folder: string): Promise<{ root: string; paths: string[] }> {
  const start = await realpath(folder).catch(() => folder);
  const files = await filesUnder(start).catch((error) => {
    if (error.path !== start)
      throw failure('configuration', 'read-failed', `Cannot read ${error.path}: ${error.code}.`);
    throw failure(
      'configuration',
      'not-a-workspace',
      `${folder} is not a folder that can be read: name the one that has the specs.`,
    );
  });
  const root = workspaceAround(start) ?? start;
  return { root, paths: files.map((file) => relative(root, file).replaceAll(sep, '/')) };
}

async function filesUnder(folder: string): Promise<string[]> {
  const files: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (entry.name === 'node_modules' || isPrivateName(entry.name)) continue;
    const path = join(folder, entry.name);
    files.push(...(entry.isDirectory() ? await filesUnder(path) : [path]));
  }
  return files;
}

function workspaceAround(folder: string): string | undefined {
  if (existsSync(join(folder, WORKSPACE_FILE))) return folder;
  return dirname(folder) === folder ? undefined : workspaceAround(dirname(folder));
}
