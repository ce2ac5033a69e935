import type { RecordingSummary } from '@driverbench/protocol';
import { type ReactNode, useCallback, useEffect, useMemo, useRef, useState } from 'react';
import { useOnline, useSession } from '../../data/server/session.ts';
import { requiredContext } from '../../ui/required-context.ts';

/** While one is under way, it grows and may stop by itself. Otherwise only another page or a script changes the list. */
const REFRESH_MS = { recording: 1000, idle: 15_000 };

export interface RecordingList {
  recordings: RecordingSummary[];
  /** Never rejects: the list stays as it was. */
  refresh(): Promise<void>;
}

function useNewRecordingList(): RecordingList {
  const { api } = useSession();
  const online = useOnline();
  const [recordings, setRecordings] = useState<RecordingSummary[]>([]);
  const latest = useRef(0);
  const refresh = useCallback(async () => {
    const requestId = ++latest.current;
    const list = await api.recordings().catch(() => undefined);
    if (list && requestId === latest.current) setRecordings(list);
  }, [api]);

  const pause = REFRESH_MS[recordings.some(({ status }) => status === 'recording') ? 'recording' : 'idle'];
  useEffect(() => {
    if (!online) return;
    void refresh();
    const timer = setInterval(refresh, pause);
    return () => clearInterval(timer);
  }, [online, pause, refresh]);

  return useMemo(() => ({ recordings, refresh }), [recordings, refresh]);
}

export const [RecordingsContext, useRecordingList] = requiredContext<RecordingList>('RecordingsProvider');

export function RecordingsProvider({ children }: { children: ReactNode }) {
  return <RecordingsContext value={useNewRecordingList()}>{children}</RecordingsContext>;
}
