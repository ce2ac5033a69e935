import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { DriverRequest, DriverResult } from '@driverbench/protocol';
import { failure } from '../../core/failure.ts';
import type { LiveWorkspace } from '../live-workspace.ts';
import { addDriver } from './new-driver.ts';

/** Writes a driver and its simulator from the templates in `folder`, and adds a module that runs them. */
export async function createDriver(
  workspace: LiveWorkspace,
  folder: string,
  { template, name }: DriverRequest,
): Promise<DriverResult> {
  const driver = `drivers/${name}.ts`;
  const simulated = template !== 'logic';
  const files = new Map<string, string>();
  for (const ending of simulated ? ['.ts', '.sim.ts'] : ['.ts'])
    files.set(
      `drivers/${name}${ending}`,
      named(await readFile(join(folder, template + ending), 'utf8'), name),
    );

  return addDriver(workspace, {
    driver,
    files: async () => files,
    module(draft) {
      if (!draft.find('modules', name)) return { id: name, driver, ...(simulated && { simulate: true }) };
      throw failure('caller', 'module-exists', `There is a module "${name}" already. Choose another name.`);
    },
  });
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
