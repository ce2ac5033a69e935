import { expect, test } from 'vitest';
import { POLL_MS, StepMeter, type Usage } from './limits.ts';

const LIMITS = { cpuMs: 1000, memoryMb: 100, stallMs: 10_000 };

/** Polls for a minute, and says how and after how many seconds the step was given up. */
function outcome(usageAt: (ms: number) => Usage | undefined, weight = 1) {
  const meter = new StepMeter(LIMITS, weight);
  for (let ms = POLL_MS; ms <= 60_000; ms += POLL_MS) {
    const usage = usageAt(ms);
    const failure = meter.poll() ?? (usage && meter.read(usage));
    if (failure) return `${Math.floor(ms / 1000)} s, ${failure.kind}: ${failure.reason}`;
  }
  return 'running';
}

test('only the processor time of the step itself counts, however busy the machine is', () => {
  const share = (part: number) => (ms: number) => ({ cpuMs: 9000 + ms * part, memoryMb: 10 });
  expect(outcome(share(1))).toBe('1 s, limit: needed over 1 s of processor time');
  expect(outcome(share(1), 5)).toBe('5 s, limit: needed over 5 s of processor time');
  expect(outcome(share(0.016))).toBe('running');
});

test('a process that does no work, or does not answer, has stalled', () => {
  expect(outcome(() => undefined)).toBe('10 s, crash: made no progress for 10 s');
  expect(outcome((ms) => ({ cpuMs: ms * 0.002, memoryMb: 10 }))).toBe(
    '10 s, crash: made no progress for 10 s',
  );
});

test('a step is blamed for memory only if it did not find most of it used', () => {
  const from = (start: number) => (ms: number) => ({ cpuMs: ms / 50, memoryMb: start + ms / 100 });
  expect(outcome(from(20))).toBe('8 s, limit: needed over 100 MB of memory');
  expect(outcome(from(90))).toBe('1 s, crash: needed over 100 MB of memory');
});
