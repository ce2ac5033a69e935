import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Declarations, driverCompilerOptions, PRIVATE_FOLDER } from '@driverbench/protocol';
import { writeFailure } from '../../core/failure.ts';

export const TSCONFIG_FILE = 'tsconfig.json';

/** The folder that the SDK's declarations believe they are in. `types` is as deep, so their imports hold. */
const PACKAGE = 'node_modules/driverbench/';

const OWN_CONFIG = `{
  // For other editors. Driverbench writes the file below whenever it starts or checks, and does not read this one.
  "extends": "./${PRIVATE_FOLDER}/${TSCONFIG_FILE}"
}
`;

const GENERATED_CONFIG = {
  compilerOptions: { ...driverCompilerOptions, paths: { 'driverbench/*': ['./types/*.d.ts'] } },
  include: ['./types/*.d.ts', '../**/*.ts', '../**/*.mts', '../**/*.cts'],
};

/**
 * Lets other editors and `tsc` check a workspace as the page does. All but its tsconfig.json, which is the user's
 * once it exists, goes in the private folder, out of sight of git and the watcher. Unchanged files are left alone.
 */
export function writeEditorTypes(root: string, declarations: Declarations): void {
  const types = join(root, PRIVATE_FOLDER, 'types');
  const files = new Map([
    [join(root, PRIVATE_FOLDER, TSCONFIG_FILE), `${JSON.stringify(GENERATED_CONFIG, null, 2)}\n`],
    ...Object.entries(declarations).map(
      ([path, text]) => [join(types, path.slice(PACKAGE.length)), text] as const,
    ),
  ]);
  try {
    if (!existsSync(join(root, TSCONFIG_FILE)))
      writeFileSync(join(root, TSCONFIG_FILE), OWN_CONFIG, { flag: 'wx' });
    for (const [file, text] of files) {
      if (existsSync(file) && readFileSync(file, 'utf8') === text) continue;
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, text);
    }
    for (const path of readdirSync(types, { recursive: true, encoding: 'utf8' }))
      if (path.endsWith('.d.ts') && !files.has(join(types, path))) rmSync(join(types, path));
  } catch (error) {
    throw writeFailure(`${types}, for other editors`, error);
  }
}
