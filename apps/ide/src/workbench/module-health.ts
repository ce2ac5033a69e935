import type { ModuleSummary } from '@driverbench/protocol';

export const STATUS_TONES = { running: 'ok', stopped: 'idle', faulted: 'error' } as const;

/** A module's status and link, in one word. */
export function healthOf({ status, connected, kind }: ModuleSummary) {
  if (status !== 'running' || kind === 'logic') return { label: status, tone: STATUS_TONES[status] };
  return connected ? { label: 'connected', tone: 'ok' } : { label: 'offline', tone: 'warn' };
}
