import { type Diagnostic, FailureError } from '@driverbench/protocol';
import type { DriverPlan, ModulePlan } from '@driverbench/runtime';
import { failure } from '../failure.ts';
import type { FileStore } from './file-store.ts';
import type { SimulatorPool } from './simulator-pool.ts';
import { type ValidWorkspace, workspaceError } from './workspace-file.ts';

interface Sources {
  files: FileStore;
  simulators: SimulatorPool;
  drivers: Record<string, DriverPlan>;
}

/**
 * Resolves what each module's definition names. One that cannot be resolved is held as faulted: run without
 * its simulator or its authority, it would reach the wrong device or trust the wrong one.
 */
export async function planModules(
  { workspace, document }: ValidWorkspace,
  { files, simulators, drivers }: Sources,
) {
  const modules: ModulePlan[] = [];
  const diagnostics: Diagnostic[] = [];

  for (const [index, definition] of workspace.modules.entries()) {
    const { id, driver, simulate, tls } = definition;
    const module: ModulePlan = { ...definition };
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
    if (simulate !== undefined) {
      await resolve(['simulate'], async () => ({
        host: '127.0.0.1',
        port: await simulators.portFor(id, simulate),
      }));
    }
    const ca = tls?.ca;
    if (ca !== undefined)
      await resolve(['tls', 'ca'], async () => ({ caCertificates: await readAuthority(files, ca) }));
    modules.push(module);
  }
  return { modules, diagnostics };
}

async function readAuthority(files: FileStore, path: string): Promise<string> {
  const { text } = await files.read(path);
  if (/-----BEGIN (\w+ )?CERTIFICATE-----/.test(text)) return text;
  throw failure(
    'configuration',
    'invalid-certificate',
    `${path} holds no certificate. Export it as PEM (Base64).`,
  );
}
