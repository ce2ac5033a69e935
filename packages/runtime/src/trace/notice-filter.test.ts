import { expect, test } from 'vitest';
import { type Notice, NoticeFilter } from './notice-filter.ts';
import type { TraceEntry } from './trace.ts';

function filter() {
  const notices: Notice[] = [];
  const subject = new NoticeFilter((notice) => notices.push(notice));
  return { notices, note: (entry: TraceEntry, time = 0) => subject.note({ ...entry, seq: 1, time }) };
}

test('a flood of warnings is cut short and counted, and hides no change of status', () => {
  const { notices, note } = filter();
  for (let count = 0; count < 100; count++) note({ type: 'log', level: 'warn', message: 'hot' });
  note({ type: 'log', level: 'info', message: 'chatter' });
  note({ type: 'status', status: 'stopped' });
  note({ type: 'log', level: 'error', message: 'later' }, 60_000);
  expect(notices.slice(19)).toMatchObject([
    { message: 'hot' },
    { topic: 'status' },
    { message: 'later', dropped: 80 },
  ]);
});

test('a link that stays down is reported once', () => {
  const { notices, note } = filter();
  const reason = { code: 'refused', owner: 'device', message: 'No.' } as const;
  const down = () => note({ type: 'link', link: { phase: 'down', address: '', reason, retryAt: 0 } });
  down();
  down();
  note({ type: 'connected', connected: true });
  down();
  expect(notices.map(({ level }) => level)).toEqual(['warn', 'info', 'warn']);
});
