import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Compiler } from '@driverbench/compiler';
import { type Diagnostic, type Json, type ModuleSummary, WORKSPACE_FILE } from '@driverbench/protocol';
import type { Plan } from '@driverbench/runtime';
import { pino } from 'pino';
import { formOf } from '../access/secrets/stored-form.ts';
import { Vault } from '../access/secrets/vault.ts';
import { distinct } from '../core/diagnostics.ts';
import { Supervisor } from '../supervisor/supervisor.ts';
import { BuildSet } from '../workspace/builds/build-set.ts';
import { Planner } from '../workspace/builds/planner.ts';
import { parseWorkspaceFile, workspaceError } from '../workspace/definitions/workspace-file.ts';
import { writeEditorTypes } from '../workspace/files/editor-types.ts';
import { FileStore } from '../workspace/files/file-store.ts';
import { openFolder } from '../workspace/workspace-folder.ts';
import { readFolder } from './folder-listing.ts';
import { loadUnusedFiles } from './unused-files.ts';

/** CI has neither a site's key nor its variables, and a check has no need of them. */
class KeylessVault extends Vault {
  override async open(stored: Json): Promise<Json> {
    return ['env', 'encrypted'].includes(formOf(stored).kind) ? 'secret' : super.open(stored);
  }
}

/**
 * All that serving a workspace would find wrong with it, and with the files that no module uses, in order.
 * Type errors count as errors. Drivers are constructed and never started.
 */
export async function checkWorkspace(folder: string, dist: string): Promise<Diagnostic[]> {
  const root = await openFolder(folder);
  const log = pino({ level: 'silent' });
  const files = new FileStore(root);
  for (const path of (await readFolder(root)).paths) await files.refresh(path);
  const paths = files.list().map(({ path }) => path);

  const declarations = JSON.parse(await readFile(join(dist, 'declarations.json'), 'utf8'));
  const kernel = await readFile(join(dist, 'kernel.js'), 'utf8');
  const compiler = new Compiler({ root, declarations });
  const builds = new BuildSet(compiler);
  const runtime = new Supervisor({ workerFile: join(dist, 'runtime-worker.js'), kernel, log });
  let loading: Diagnostic[] = [];
  runtime.on('diagnostics', (diagnostics) => {
    loading = diagnostics;
  });
  const dryRun = (plan: Plan) => runtime.apply({ ...plan, dryRun: true });
  const planner = new Planner({
    files,
    builds,
    vault: new KeylessVault(root, {}),
    runtime: { apply: dryRun },
  });

  try {
    await planner.replan(new Set());
    const modules = await runtime.measure();
    builds.setGenericNames(modules, new Set());
    await builds.check(new Set(paths), paths);
    writeEditorTypes(root, { ...declarations, ...compiler.moduleDeclarations() });
    const found = [...planner.diagnostics, ...builds.diagnostics(), ...loading];
    const mistakes = await misconfigured(modules, files, found);
    const unloadable = await loadUnusedFiles(builds.plans(), { compiler, files, dist, dryRun });
    return inOrder([...found, ...mistakes, ...unloadable]);
  } finally {
    await runtime.close();
    compiler.close();
  }
}

/** Modules whose definition does not suit their driver, as when a device has no host. */
async function misconfigured(modules: ModuleSummary[], files: FileStore, found: Diagnostic[]) {
  const { valid } = parseWorkspaceFile(await files.readBytes(WORKSPACE_FILE));
  return modules.flatMap(({ error }, index) =>
    valid && error?.owner === 'configuration' && !found.some(({ message }) => message.includes(error.message))
      ? workspaceError(valid.document.locate(['modules', index]), error.message)
      : [],
  );
}

function inOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  return distinct(diagnostics)
    .map((each): Diagnostic => (each.origin === 'types' ? { ...each, severity: 'error' } : each))
    .sort((a, b) => a.file.localeCompare(b.file, 'en') || a.line - b.line || a.column - b.column);
}
