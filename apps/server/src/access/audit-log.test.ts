import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { scratchFolder } from '../testing/scratch-folder.ts';
import { AuditLog } from './audit-log.ts';

const entry = (name: string) => ({ via: 'cli', name, action: 'save', target: {}, outcome: 'ok' }) as const;
const namesIn = async (log: AuditLog, limit = 100, offset = 0) =>
  (await log.read({ limit, offset })).map(({ name }) => name);

test('keeps five files, and reads across them from the newest', async () => {
  const { root } = scratchFolder({ '.driverbench/audit.jsonl': '' });
  const log = new AuditLog(root, expect.unreachable as () => void, 1);
  for (const name of 'abcdefg') log.record(entry(name));
  expect(readdirSync(join(root, '.driverbench'))).toHaveLength(5);
  expect(await namesIn(log)).toEqual([...'gfedc']);
  expect(await namesIn(log, 2, 1)).toEqual([...'fe']);
});

test('carries on after a line that was cut short, and cuts long names', async () => {
  const { root } = scratchFolder({ '.driverbench/audit.jsonl': '{"version":2}\n{"version":1,"ti' });
  const log = new AuditLog(root, expect.unreachable as () => void);
  log.record(entry('a'.repeat(5000)));
  expect(await namesIn(log)).toEqual(['a'.repeat(200)]);
});

test('reports a write that fails, and does not throw', () => {
  const onError = vi.fn();
  new AuditLog(scratchFolder({ '.driverbench': 'in the way' }).root, onError).record(entry('a'));
  expect(onError).toHaveBeenCalledOnce();
});
