import { isDeepStrictEqual } from 'node:util';
import { FailureError, type Json, type Outcome } from '@driverbench/protocol';
import type { AuditLog } from '../../access/audit-log.ts';
import { formOf, isSecretKey, settingName } from '../../access/secrets/stored-form.ts';
import type { Vault } from '../../access/secrets/vault.ts';
import { failure } from '../../core/failure.ts';
import { memberOf, nestsDeeperThan } from '../../core/json-object.ts';
import { MAX_ARGUMENT_DEPTH, MAX_DEFINED_BYTES, MAX_SETTINGS_BYTES } from '../../core/limits.ts';
import type { WorkspaceDraft } from '../definitions/workspace-draft.ts';
import type { LiveWorkspace } from '../live-workspace.ts';

/** How many writes a module may make at once, and how long each takes to be earned back. */
export const BURST = 30;
export const REFILL_MS = 2000;

/** A token bucket for each module. */
export class WriteRateLimiter {
  /** When each bucket will be full again. */
  private readonly fullAt = new Map<string, number>();

  constructor(private readonly now: () => number = () => performance.now()) {}

  take(id: string): boolean {
    const now = this.now();
    for (const [other, time] of this.fullAt) if (time <= now) this.fullAt.delete(other);
    const fullAt = (this.fullAt.get(id) ?? now) + REFILL_MS;
    if (fullAt > now + BURST * REFILL_MS + 1) return false;
    this.fullAt.set(id, fullAt);
    return true;
  }

  refund(id: string): void {
    this.fullAt.set(id, (this.fullAt.get(id) ?? 0) - REFILL_MS);
  }
}

interface Dependencies {
  workspace: Pick<LiveWorkspace, 'edit'>;
  vault: Vault;
  audit: AuditLog;
}

/** Saves what drivers give to `defineSetting`. A driver is not trusted as a developer is. */
export class DriverSettings {
  private readonly rateLimiter = new WriteRateLimiter();

  constructor(private readonly dependencies: Dependencies) {}

  async define(id: string, key: string, value: Json): Promise<Outcome<null>> {
    const record = (outcome: string) =>
      this.dependencies.audit.record({
        ...{ via: 'driver', name: id, action: 'change-settings', outcome },
        target: { module: id, keys: [key] },
      });
    // Taken before the edit is queued, which bounds the queue; and not audited, which bounds the log.
    if (!this.rateLimiter.take(id)) {
      const message = `The driver saves settings too often: the limit is ${BURST} at once, then one every ${REFILL_MS / 1000} s. Keep what changes often in this.memory.`;
      return { ok: false, error: { code: 'setting-rate', owner: 'driver', message } };
    }
    try {
      check(key, value);
      let changed = false;
      await this.dependencies.workspace.edit(async (draft) => {
        changed = await this.put(draft, id, key, value);
      });
      if (changed) record('ok');
      else this.rateLimiter.refund(id);
      return { ok: true, value: null };
    } catch (error) {
      if (!(error instanceof FailureError)) throw error;
      record(error.failure.code);
      return { ok: false, error: error.failure };
    }
  }

  private async put(draft: WorkspaceDraft, id: string, key: string, value: Json): Promise<boolean> {
    const { vault } = this.dependencies;
    const name = settingName(key);
    const settings = new Map(Object.entries(draft.settingsOf('modules', id)));
    const stored = settings.get(`$${name}`);
    const isSystemSecret = draft.workspace.systems.some(
      (system) => system.modules.includes(id) && memberOf(system.settings, `$${name}`) !== undefined,
    );

    if (isSecretKey(key) || stored !== undefined || isSystemSecret) {
      // A secret that cannot be opened fails here, and so is not overwritten.
      if (stored !== undefined && isDeepStrictEqual(await vault.open(stored), value)) return false;
      settings.delete(name);
      settings.set(`$${name}`, await vault.encrypt(value, draft.workspace));
    } else {
      if (isDeepStrictEqual(settings.get(name), value)) return false;
      settings.set(name, value);
    }
    if (sizeOf([...settings]) > MAX_SETTINGS_BYTES)
      throw refusal(`The module's settings would be over the limit of ${MAX_SETTINGS_BYTES} bytes.`);
    draft.putSettings('modules', id, Object.fromEntries(settings));
    return true;
  }
}

function check(key: string, value: Json): void {
  if (/^\$*(__proto__)?$/.test(key)) throw refusal(`A driver may not define "${key}". Choose another name.`);
  if (nestsDeeperThan(MAX_ARGUMENT_DEPTH, value) || sizeOf([key, value]) > MAX_DEFINED_BYTES)
    throw refusal(`A setting may take ${MAX_DEFINED_BYTES} bytes, and nest ${MAX_ARGUMENT_DEPTH} deep.`);
  const { kind } = formOf(value);
  if (kind === 'env' || kind === 'encrypted')
    throw refusal(`A driver may not define a setting as { "${kind}": ... }. Give the value itself.`);
}

const sizeOf = (value: Json) => Buffer.byteLength(JSON.stringify(value));
const refusal = (message: string) => failure('driver', 'setting-refused', message);
