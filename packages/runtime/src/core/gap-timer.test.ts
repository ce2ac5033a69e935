import { expect, test, vi } from 'vitest';
import { GapTimer } from './gap-timer.ts';

test('bytes that are read straight after the thread was held are not preceded by a silence', () => {
  const timers = new Map<number, () => void>();
  const after = (delay: number, action: () => void) => {
    timers.set(delay, action);
    return () => void timers.delete(delay);
  };
  const timer = new GapTimer({ now: () => 0, after }, (action) => action());
  const onSilence = vi.fn();

  timer.restart(50, onSilence);
  timers.get(50)?.();
  timer.restart(50, onSilence);
  timers.get(0)?.();
  expect(onSilence).not.toHaveBeenCalled();

  timers.get(50)?.();
  timers.get(0)?.();
  expect(onSilence).toHaveBeenCalledOnce();
});
