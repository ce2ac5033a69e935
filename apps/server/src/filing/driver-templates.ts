import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type DriverRequest, type DriverResult, WORKSPACE_FILE } from '@driverbench/protocol';
import { failure } from '../failure.ts';
import type { LiveWorkspace } from '../workspace/live-workspace.ts';
import { allOrNothing } from './all-or-nothing.ts';

/** Writes a driver and its simulator from the templates in `folder`, and adds a module that runs them. */
export async function createDriver(
  workspace: LiveWorkspace,
  folder: string,
  { template, name }: DriverRequest,
): Promise<DriverResult> {
  const { files } = workspace;
  const driver = `drivers/${name}.ts`;
  const simulated = template !== 'logic';
  const changed = [WORKSPACE_FILE];

  const result = await workspace.change(async () => {
    await allOrNothing(async (onFailure) => {
      for (const ending of simulated ? ['.ts', '.sim.ts'] : ['.ts']) {
        const path = `drivers/${name}${ending}`;
        const text = named(await readFile(join(folder, template + ending), 'utf8'), name);
        await files.write(path, Buffer.from(text), (etag) => {
          if (etag) throw failure('caller', 'file-exists', `${path} already exists. Choose another name.`);
        });
        onFailure(() => files.remove(path, () => {}));
        changed.push(path);
      }
      await workspace.rewrite(async (draft) => {
        if (draft.find('modules', name))
          throw failure(
            'caller',
            'module-exists',
            `There is a module "${name}" already. Choose another name.`,
          );
        draft.put('modules', name, { id: name, driver, ...(simulated && { simulate: true }) });
      });
    });
    return { changed };
  });
  return { ...result, module: name, driver };
}

/** `ceiling-mic` becomes the class `CeilingMic`, shown as "Ceiling mic". */
function named(source: string, name: string): string {
  const capitalized = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);
  const words = name.split(/[-_]+/).filter(Boolean);
  const plain = words.map(capitalized).join('');
  // The template may use that name itself, as it does `Frame`.
  const taken = new RegExp(`\\b${plain}\\b`).test(source.split('\n', 1)[0] ?? '');
  return source
    .replace('class Template', `class ${taken ? `My${plain}` : plain}`)
    .replace("name: 'Template'", `name: '${capitalized(words.join(' '))}'`);
}
