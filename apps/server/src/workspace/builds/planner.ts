import {
  companionFile,
  type Diagnostic,
  FailureError,
  type ModuleDefinition,
  type SystemDefinition,
  WORKSPACE_FILE,
} from '@driverbench/protocol';
import type { DriverPlan, ModulePlan, RuntimeApi } from '@driverbench/runtime';
import { settingName } from '../../access/secrets/stored-form.ts';
import { withPasswordOpened } from '../../access/secrets/uri-secret.ts';
import type { Vault } from '../../access/secrets/vault.ts';
import { failure } from '../../core/failure.ts';
import {
  FILE_START,
  parseWorkspaceFile,
  type ValidWorkspace,
  type WorkspaceFile,
  workspaceError,
} from '../definitions/workspace-file.ts';
import type { FileStore } from '../files/file-store.ts';
import type { BuildSet } from './build-set.ts';
import { resolveSettings } from './resolved-settings.ts';

interface Dependencies {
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

  constructor(private readonly dependencies: Dependencies) {}

  /** Gives the modules that took new code. */
  async replan(changed: Set<string>): Promise<string[]> {
    const { files, builds, vault, runtime } = this.dependencies;
    if (!this.latest || changed.has(WORKSPACE_FILE)) this.latest = await this.readWorkspaceFile();
    this.lastValid = this.latest.valid ?? this.lastValid;
    this.diagnostics = this.latest.diagnostics;
    if (!this.lastValid) return [];

    const { workspace } = this.lastValid;
    const existing = files.list().map(({ path }) => path);
    await builds.build(new Set(workspace.modules.flatMap(filesRunBy)), changed, existing);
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
      return parseWorkspaceFile(await this.dependencies.files.readBytes(WORKSPACE_FILE));
    } catch (error) {
      if (!(error instanceof FailureError)) throw error;
      return { diagnostics: [workspaceError(FILE_START, error.message)] };
    }
  }
}

interface Sources {
  files: FileStore;
  vault: Vault;
  drivers: Record<string, DriverPlan>;
}

/** The files that have to be built for a module. */
function filesRunBy({ driver, simulate }: Pick<ModuleDefinition, 'driver' | 'simulate'>): string[] {
  return simulate ? [driver, companionFile(driver, 'simulator')] : [driver];
}

/**
 * Resolves what each module's definition names. One that cannot be resolved is faulted: run without
 * its simulator, CA certificate or secret, it would reach the wrong device, trust the wrong one or be locked out.
 */
async function planModules(valid: ValidWorkspace, { files, vault, drivers }: Sources) {
  const { workspace, document } = valid;
  const modules: ModulePlan[] = [];
  const diagnostics: Diagnostic[] = [];

  for (const [index, definition] of workspace.modules.entries()) {
    const { driver, simulate, tls, uri } = definition;
    const { settings, faults, diagnostics: found } = await resolveSettings(valid, 'modules', index, vault);
    const [fault] = faults.values();
    const module: ModulePlan = { ...definition, ...(settings && { settings }), ...(fault && { fault }) };
    diagnostics.push(...found);
    const locate = (...keys: string[]) => document.locate(['modules', index, ...keys]);
    const resolve = async (keys: string[], work: () => Promise<Partial<ModulePlan>>) => {
      try {
        Object.assign(module, await work());
      } catch (error) {
        if (!(error instanceof FailureError)) throw error;
        module.fault = { ...error.failure, owner: 'configuration' };
        diagnostics.push(workspaceError(locate(...keys), error.message));
      }
    };

    const build = drivers[driver]?.build;
    if (build?.ok === false && build.error.code === 'driver-not-found') {
      diagnostics.push(workspaceError(locate('driver'), build.error.message));
    }
    // A password that cannot be read is among the faults, and has its diagnostic already.
    if (uri !== undefined && !faults.has('uri'))
      await resolve(['uri'], async () => ({
        uri: await withPasswordOpened(uri, (stored) => vault.open(stored)),
      }));
    if (simulate || uri !== undefined) module.workspaceFolder = files.root;
    if (simulate) await resolve(['simulate'], async () => requireSimulator(driver, drivers));
    const ca = simulate ? undefined : tls?.ca;
    if (ca !== undefined)
      await resolve(['tls', 'ca'], async () => ({ caCertificates: await readCaCertificates(files, ca) }));
    modules.push(module);
  }
  return { modules, diagnostics };
}

/** Opens each system's secrets. For one that will not open, it faults those of `modules` that would read it. */
async function planSystems(valid: ValidWorkspace, modules: ModulePlan[], vault: Vault) {
  const systems: SystemDefinition[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const [index, system] of valid.workspace.systems.entries()) {
    const { settings, faults, diagnostics: found } = await resolveSettings(valid, 'systems', index, vault);
    systems.push({ ...system, ...(settings && { settings }) });
    diagnostics.push(...found);
    for (const [name, fault] of faults) {
      for (const module of modules)
        if (system.modules.includes(module.id) && inherits(module, name)) module.fault ??= fault;
    }
  }
  return { systems, diagnostics };
}

/** Only logic reads its system's settings. Before a driver has loaded, having no address is the sign of it. */
function inherits({ host, uri, simulate, settings = {} }: ModulePlan, name: string): boolean {
  return (
    !simulate &&
    host === undefined &&
    uri === undefined &&
    !Object.keys(settings).map(settingName).includes(name)
  );
}

function requireSimulator(driver: string, drivers: Sources['drivers']): object {
  const file = companionFile(driver, 'simulator');
  const build = drivers[file]?.build;
  if (build?.ok !== false || build.error.code !== 'driver-not-found') return {};
  const message = `The driver has no simulator. Create ${file}, or remove "simulate".`;
  throw failure('configuration', 'simulator-not-found', message);
}

async function readCaCertificates(files: FileStore, path: string): Promise<string> {
  const { text } = await files.read(path);
  if (/-----BEGIN (\w+ )?CERTIFICATE-----/.test(text)) return text;
  throw failure(
    'configuration',
    'invalid-certificate',
    `${path} holds no certificate. Export it as PEM (Base64).`,
  );
}
