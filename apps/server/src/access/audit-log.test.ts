import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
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

const refusal = (name: string, number: number) =>
  ({
    via: number % 2 ? 'api' : 'placeos',
    name,
    action: number % 3 ? 'invoke' : 'save',
    target: { module: `module-${number}`, method: `method-${number}` },
    outcome: ['forbidden', 'module-not-found', 'method-restricted', 'invalid-arguments'][number % 4],
  }) as const;

test("merges a token's refusals beyond the first hundred, however they vary, and no other's", async () => {
  const { root } = scratchFolder({ '.driverbench/audit.jsonl': '' });
  const log = new AuditLog(root, expect.unreachable as () => void);
  log.record(entry('before'));
  for (let number = 1; number <= 65_000; number++) log.record(refusal('wall', number));
  log.record(refusal('desk', 1));

  const entries = await log.read({ limit: 1000, offset: 0 });
  expect(entries.map(({ name }) => name)).toEqual(['wall', 'desk', ...Array(100).fill('wall'), 'before']);
  expect(entries[0]).toMatchObject({ count: 64_900, target: { method: 'method-65000' } });
});

test('refusals that go on for days, and across restarts, are all counted and push nothing out', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const { root, read } = scratchFolder({ '.driverbench/audit.jsonl': '' });
  const open = () => new AuditLog(root, expect.unreachable as () => void, 4000);
  for (const name of 'abcde') {
    const log = open();
    log.record(entry(name));
    for (let hour = 0; hour < 48; hour++) {
      for (let number = 0; number < 200; number++) log.record(refusal('wall', number));
      vi.advanceTimersByTime(3_600_000);
    }
    log.flush();
  }

  expect(readdirSync(join(root, '.driverbench'))).toEqual(['audit.jsonl']);
  expect(read('.driverbench/audit.jsonl').length).toBeLessThan(4000);
  const entries = await open().read({ limit: 1000, offset: 0 });
  const refusals = entries.filter(({ name }) => name === 'wall');
  expect(entries.length - refusals.length).toBe(5);
  expect(refusals.reduce((sum, { count = 1 }) => sum + count, 0)).toBe(5 * 48 * 200);
});
