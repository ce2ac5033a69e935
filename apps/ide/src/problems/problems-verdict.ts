import type { Diagnostic, ModuleSummary } from '@driverbench/protocol';
import { count } from '../ui/wording.ts';

/** What the server's diagnostics mean for the running modules, in a sentence or two. */
export function verdictOf(
  diagnostics: Pick<Diagnostic, 'file' | 'severity'>[],
  modules: Pick<ModuleSummary, 'driver' | 'status'>[],
): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length === 0)
    return `${count(diagnostics.length, 'warning')}. Warnings do not keep a driver from running.`;

  // An error in a file that is no module's driver, such as an import, could be any module's.
  const named = modules.filter(({ driver }) => errors.some(({ file }) => file === driver));
  const affected = named.length > 0 ? named : modules;
  const carriesOn =
    affected.some(({ status }) => status === 'running') &&
    affected.every(({ status }) => status !== 'faulted');

  const refusal = `Not loaded: ${count(errors.length, 'error')}.`;
  return carriesOn ? `${refusal} The previous version is still running.` : refusal;
}
