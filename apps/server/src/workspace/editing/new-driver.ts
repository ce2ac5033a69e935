import { type DriverResult, WORKSPACE_FILE } from '@driverbench/protocol';
import { failure } from '../../core/failure.ts';
import type { JsonObject } from '../../core/json-object.ts';
import type { WorkspaceDraft } from '../definitions/workspace-draft.ts';
import type { LiveWorkspace } from '../live-workspace.ts';

export interface NewDriver {
  driver: string;
  /** The text of each file to write, by path. It is asked for once no other change is under way. */
  files(): Promise<Map<string, string>>;
  /** The module that is to run it. */
  module(draft: WorkspaceDraft): JsonObject & { id: string };
}

/** Writes a driver's files and adds its module, or does neither. It never replaces a file. */
export async function addDriver(
  workspace: LiveWorkspace,
  { driver, files, module }: NewDriver,
): Promise<DriverResult> {
  const changed = [WORKSPACE_FILE];
  let id = '';

  const result = await workspace.change(async (onFailure) => {
    for (const [path, text] of await files()) {
      await workspace.files.write(path, Buffer.from(text), (etag) => {
        if (etag) throw failure('caller', 'file-exists', `${path} already exists. Choose another name.`);
      });
      onFailure(() => workspace.files.remove(path, () => {}));
      changed.push(path);
    }
    await workspace.rewrite(async (draft) => {
      const definition = module(draft);
      id = definition.id;
      draft.put('modules', id, definition);
    });
    return { changed };
  });
  return { ...result, module: id, driver };
}
