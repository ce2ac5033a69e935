import './recordings.css';
import type { ReactNode } from 'react';
import { RecordingsContext, useNewRecordingList } from './recording-list.ts';

export function RecordingsProvider({ children }: { children: ReactNode }) {
  return <RecordingsContext value={useNewRecordingList()}>{children}</RecordingsContext>;
}
