import type { ModuleSummary, SystemSummary } from '@driverbench/protocol';
import { useMemo } from 'react';
import { useServer } from './session.ts';

export const STATUS_TONES = { running: 'ok', stopped: 'idle', faulted: 'error' } as const;

/** A module's status and link, in a word or two. */
export function healthOf({ status, connected, kind, enabled }: ModuleSummary) {
  if (enabled === false) return { label: 'kept stopped', tone: STATUS_TONES.stopped };
  if (status !== 'running' || kind === 'logic') return { label: status, tone: STATUS_TONES[status] };
  return connected ? { label: 'connected', tone: 'ok' } : { label: 'offline', tone: 'warn' };
}

/** The id of the group of modules that are in no system. No system can have this id. */
export const NO_SYSTEM = '-';

export interface Member {
  module: ModuleSummary;
  /** Such as `Display_2`. */
  indexedName?: string;
}

/** A system with its modules, or the modules that are in none. */
export interface ModuleGroup {
  id: string;
  name: string;
  members: Member[];
}

const WORST_FIRST = ['faulted', 'offline', 'stopped', 'kept stopped'];

export function groupBySystem(systems: SystemSummary[], modules: ModuleSummary[]): ModuleGroup[] {
  const byId = new Map(modules.map((module) => [module.id, module]));
  const ungrouped = new Map(byId);
  const groups = systems.map(({ id, name, modules: listed }): ModuleGroup => {
    const members = new Map<string, Member>();
    for (const { id, genericName, index } of listed) {
      const module = byId.get(id);
      ungrouped.delete(id);
      if (module && !members.has(id))
        members.set(id, { module, indexedName: genericName && `${genericName}_${index}` });
    }
    return { id, name, members: [...members.values()] };
  });
  const members = [...ungrouped.values()].map((module) => ({ module }));
  return members.length > 0 ? [...groups, { id: NO_SYSTEM, name: 'In no system', members }] : groups;
}

/** Faulted, then offline, then stopped: both the groups and the modules in each. Equals keep their order. */
export function worstFirst(groups: ModuleGroup[]): ModuleGroup[] {
  return groups
    .map((group) => ({ ...group, members: group.members.toSorted((a, b) => rankOf(a) - rankOf(b)) }))
    .sort((a, b) => rankOf(a.members[0]) - rankOf(b.members[0]));
}

function rankOf(member: Member | undefined): number {
  const rank = member ? WORST_FIRST.indexOf(healthOf(member.module).label) : -1;
  return rank < 0 ? WORST_FIRST.length : rank;
}

/** Such as `1 faulted, 2 offline`, in the tone of the worst. */
export function overallHealth(modules: ModuleSummary[]): { label: string; tone: string } {
  const healths = modules.map(healthOf);
  const unhealthy = WORST_FIRST.map((word) => healths.filter(({ label }) => label === word)).filter(
    (same) => same.length > 0,
  );
  const worst = unhealthy[0]?.[0];
  if (!worst)
    return modules.length > 0 ? { label: 'all well', tone: 'ok' } : { label: 'empty', tone: 'idle' };
  return {
    label: unhealthy.map((same) => `${same.length} ${same[0]?.label}`).join(', '),
    tone: worst.tone,
  };
}

export function useModuleGroups(): ModuleGroup[] {
  const systems = useServer((server) => server.systems);
  const modules = useServer((server) => server.modules);
  return useMemo(() => groupBySystem(systems ?? [], modules ?? []), [systems, modules]);
}
