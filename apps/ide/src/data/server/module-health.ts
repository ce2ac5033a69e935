import type { ModuleSummary, SystemSummary } from '@driverbench/protocol';
import { useMemo } from 'react';
import { useServer } from './session.ts';

export const STATUS_TONES = { running: 'ok', stopped: 'idle', faulted: 'error' } as const;

/** A module's status and link, in one word. */
export function healthOf({ status, connected, kind }: ModuleSummary) {
  if (status !== 'running' || kind === 'logic') return { label: status, tone: STATUS_TONES[status] };
  return connected ? { label: 'connected', tone: 'ok' } : { label: 'offline', tone: 'warn' };
}

/** Stands for the modules that are in no system. No system can have this id. */
export const UNPLACED = '-';

export interface Member {
  module: ModuleSummary;
  /** Such as `Display_2`. */
  place?: string;
}

/** A system with its modules, or the modules that are in none. */
export interface Room {
  id: string;
  name: string;
  members: Member[];
}

const WORST_FIRST = ['faulted', 'offline', 'stopped'];

export function roomsOf(systems: SystemSummary[], modules: ModuleSummary[]): Room[] {
  const byId = new Map(modules.map((module) => [module.id, module]));
  const unplaced = new Map(byId);
  const rooms = systems.map(({ id, name, modules: listed }): Room => {
    const members = new Map<string, Member>();
    for (const { id, genericName, index } of listed) {
      const module = byId.get(id);
      unplaced.delete(id);
      if (module && !members.has(id))
        members.set(id, { module, place: genericName && `${genericName}_${index}` });
    }
    return { id, name, members: [...members.values()] };
  });
  const members = [...unplaced.values()].map((module) => ({ module }));
  return members.length > 0 ? [...rooms, { id: UNPLACED, name: 'In no system', members }] : rooms;
}

/** Faulted, then offline, then stopped: both the rooms and the modules in each. Equals keep their order. */
export function worstFirst(rooms: Room[]): Room[] {
  return rooms
    .map((room) => ({ ...room, members: room.members.toSorted((a, b) => rankOf(a) - rankOf(b)) }))
    .sort((a, b) => rankOf(a.members[0]) - rankOf(b.members[0]));
}

function rankOf(member: Member | undefined): number {
  const rank = member ? WORST_FIRST.indexOf(healthOf(member.module).label) : -1;
  return rank < 0 ? WORST_FIRST.length : rank;
}

/** Such as `1 faulted, 2 offline`, in the tone of the worst. */
export function conditionOf(modules: ModuleSummary[]): { label: string; tone: string } {
  const healths = modules.map(healthOf);
  const troubles = WORST_FIRST.map((word) => healths.filter(({ label }) => label === word)).filter(
    (group) => group.length > 0,
  );
  const worst = troubles[0]?.[0];
  if (!worst)
    return modules.length > 0 ? { label: 'all well', tone: 'ok' } : { label: 'empty', tone: 'idle' };
  return {
    label: troubles.map((group) => `${group.length} ${group[0]?.label}`).join(', '),
    tone: worst.tone,
  };
}

export function useRooms(): Room[] {
  const systems = useServer((server) => server.systems);
  const modules = useServer((server) => server.modules);
  return useMemo(() => roomsOf(systems ?? [], modules ?? []), [systems, modules]);
}
