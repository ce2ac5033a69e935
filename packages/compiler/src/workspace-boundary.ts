import { readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { PRIVATE_FOLDER, WORKSPACE_FILE } from '@driverbench/protocol';
import { decodeText } from './source-text.ts';

export function isPackageFile(path: string): boolean {
  return path.split('/').includes('node_modules');
}

/** Decides which files driver code may see. A *path* is relative to the workspace and uses `/`. */
export class WorkspaceBoundary {
  readonly root: string;

  constructor(root: string) {
    this.root = realpathSync.native(root);
  }

  absolute(path: string): string {
    return resolve(this.root, path);
  }

  /** The path of a file, starting with `..` if it is outside the workspace. */
  pathOf(file: string): string {
    const path = relative(this.root, this.absolute(file));
    // On Windows there is no relative way to another drive.
    return isAbsolute(path) ? '..' : path.split(sep).join('/');
  }

  /** Where `path` leads once links are followed; `path` itself if nothing is there. */
  realPath(path: string): string {
    try {
      return this.pathOf(realpathSync.native(this.absolute(path)));
    } catch {
      return this.pathOf(path);
    }
  }

  /** Why driver code may not see `path`, as the end of a sentence that starts "it". */
  refusal(path: string): string | undefined {
    return refusalByName(this.pathOf(path)) ?? refusalByName(this.realPath(path));
  }

  /** Changes when the file does, and is `undefined` if no file that driver code may see is there. */
  fingerprint(path: string): string | undefined {
    try {
      const stats = statSync(this.absolute(path), { throwIfNoEntry: false });
      return stats?.isFile() && !this.refusal(path)
        ? `${stats.ino}:${stats.ctimeMs}:${stats.size}`
        : undefined;
    } catch {
      return undefined;
    }
  }

  /** The file's text, or `undefined` if it is missing, refused or unreadable: the bundler says which. */
  read(path: string): string | undefined {
    try {
      return this.fingerprint(path) && decodeText(readFileSync(this.absolute(path)));
    } catch {
      return undefined;
    }
  }
}

function refusalByName(path: string): string | undefined {
  const names = path.toLowerCase().split('/');
  if (names[0] === '..') return 'is outside the workspace. Copy or install it into the workspace';
  if (names.includes(PRIVATE_FOLDER)) return `is under ${PRIVATE_FOLDER}/, which holds keys and tokens`;
  if (names.includes('.git')) return 'is under .git/, which can hold credentials';
  if (names.at(-1) === WORKSPACE_FILE) return "holds every module's secrets. Use this.setting() instead";
  return undefined;
}
