import { useMemo } from 'react';
import { useServer } from '../session/session.ts';
import { type Room, roomsOf } from './rooms.ts';

export function useRooms(): Room[] {
  const systems = useServer((server) => server.systems);
  const modules = useServer((server) => server.modules);
  return useMemo(() => roomsOf(systems ?? [], modules ?? []), [systems, modules]);
}
