import { type Diagnostic, FailureError, WORKSPACE_FILE } from '@driverbench/protocol';
import type { RuntimeApi } from '@driverbench/runtime';
import type { Vault } from '../secrets/vault.ts';
import type { BuildSet } from './build-set.ts';
import type { FileStore } from './file-store.ts';
import { filesRunBy, planModules, planSystems } from './module-plans.ts';
import {
  FILE_START,
  parseWorkspaceFile,
  type ValidWorkspace,
  type WorkspaceFile,
  workspaceError,
} from './workspace-file.ts';

interface Parts {
  files: FileStore;
  builds: BuildSet;
  vault: Vault;
  runtime: Pick<RuntimeApi, 'apply'>;
}

/** Turns the files on disk into a plan, and gives it to the runtime. */
export class Planner {
  /** About the workspace file, and what it names. */
  diagnostics: Diagnostic[] = [];
  private latest: WorkspaceFile | undefined;
  /** While the file is broken, drivers go on reloading under this. */
  private lastValid: ValidWorkspace | undefined;

  constructor(private readonly parts: Parts) {}

  /** Gives the modules that took new code. */
  async replan(changed: Set<string>): Promise<string[]> {
    const { files, builds, vault, runtime } = this.parts;
    if (!this.latest || changed.has(WORKSPACE_FILE)) this.latest = await this.readWorkspaceFile();
    this.lastValid = this.latest.valid ?? this.lastValid;
    this.diagnostics = this.latest.diagnostics;
    if (!this.lastValid) return [];

    const { workspace } = this.lastValid;
    await builds.build(new Set(workspace.modules.flatMap(filesRunBy)), changed);
    const drivers = builds.plans();
    const { modules, diagnostics } = await planModules(this.lastValid, { files, vault, drivers });
    const { systems, diagnostics: ofSystems } = await planSystems(this.lastValid, modules, vault);
    // Their lines are those of the valid text, so they would mislead in a broken one.
    if (this.latest.valid) this.diagnostics = [...this.diagnostics, ...diagnostics, ...ofSystems];

    const { reloaded } = await runtime.apply({ modules, systems, drivers });
    return reloaded;
  }

  private async readWorkspaceFile(): Promise<WorkspaceFile> {
    try {
      return parseWorkspaceFile(await this.parts.files.readBytes(WORKSPACE_FILE));
    } catch (error) {
      if (!(error instanceof FailureError)) throw error;
      return { diagnostics: [workspaceError(FILE_START, error.message)] };
    }
  }
}
