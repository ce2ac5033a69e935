import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  CATALOGUE_FILE,
  type Catalogue,
  catalogueSchema,
  type DriverResult,
  type LibraryRequest,
} from '@driverbench/protocol';
import { failure } from '../../core/failure.ts';
import type { JsonObject } from '../../core/json-object.ts';
import type { LiveWorkspace } from '../live-workspace.ts';
import { addDriver } from './new-driver.ts';

export async function readCatalogue(library: string): Promise<Catalogue> {
  return catalogueSchema.parse(JSON.parse(await readFile(join(library, CATALOGUE_FILE), 'utf8')));
}

/** Copies a driver from the folder `library`, with all that goes with it, and adds a module that runs it. */
export async function copyFromLibrary(
  workspace: LiveWorkspace,
  library: string,
  id: string,
  { folder }: LibraryRequest,
): Promise<DriverResult> {
  const entry = (await readCatalogue(library)).drivers.find((each) => each.id === id);
  if (!entry) throw failure('caller', 'file-not-found', `The library has no driver "${id}".`);
  const placed = (path: string) => path.replace(/^drivers\//, `${folder}/`);
  const driver = placed(entry.module.driver);

  async function missingFiles(sources: string[]) {
    const existing = new Set(workspace.files.list().map(({ path }) => path));
    const missing = new Map<string, string>();
    const differing: string[] = [];
    for (const source of sources) {
      const [path, text] = [placed(source), await readFile(join(library, source), 'utf8')];
      if (!existing.has(path)) missing.set(path, text);
      else if (!isSameText((await workspace.files.read(path)).text, text)) differing.push(path);
    }
    if (differing.length === 0) return missing;
    const message = `Nothing was added, because the library would overwrite your ${differing.join(', ')}. Choose another folder.`;
    throw failure('caller', 'file-exists', message);
  }

  return addDriver(workspace, {
    driver,
    files: () => missingFiles(entry.files),
    module(draft) {
      let free = entry.module.id;
      for (let count = 2; draft.find('modules', free); count++) free = `${entry.module.id}-${count}`;
      return { ...(entry.module as JsonObject), id: free, driver };
    },
  });
}

/** A checkout on Windows may have changed the line endings, and nothing else. */
function isSameText(a: string, b: string): boolean {
  return a.replaceAll('\r\n', '\n') === b.replaceAll('\r\n', '\n');
}
