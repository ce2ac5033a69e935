import { expect, test } from 'vitest';
import { createStore } from 'zustand';
import { after, queued, snapshot, start, type Unnumbered } from '../../testing/traces.ts';
import { inspectionOf } from './inspection.ts';

const level = (value: number): Unnumbered => ({ type: 'state', key: 'level', value });

function inspect(trace: typeof start) {
  const store = createStore(() => trace);
  return { store, ...inspectionOf(store), past: () => store.getState().rewindPoint?.past.module };
}

test('rewinds exactly on either side of a gap, and steps across it', () => {
  const before = after(start, [level(1), queued(7), level(2)]);
  const resumed = { ...snapshot, state: { level: 50, missed: true } };
  const { rewind, step, past } = inspect(
    after(before, [level(51), level(52)], { missed: 10, start: resumed }),
  );

  rewind(1);
  expect(past()).toMatchObject({ state: { level: 1 }, queue: [] });
  rewind(3);
  expect(past()).toMatchObject({ state: { level: 2 }, queue: [{ id: 7 }] });
  step('later');
  expect(past()).toMatchObject({ state: { level: 51, missed: true }, queue: [] });
  step('earlier');
  expect(past()?.state).toEqual({ level: 2 });
});

test('shows a read as wholly cut, before the driver has had its frames', () => {
  const { rewind, past } = inspect(
    after(start, [
      { type: 'rx', data: '410d42' },
      { type: 'frame', data: '41', cause: 1 },
      { type: 'buffer', keep: 0, append: '42', cause: 1 },
      level(1),
    ]),
  );
  rewind(1);
  expect([past()?.tokenizer.buffer, past()?.state]).toEqual(['42', {}]);
});

test('holds a selected event while newer ones push it out of the trace', () => {
  const { store, select, rewind, past } = inspect(after(start, [level(1), level(2)]));
  select({ panel: 'State', seq: 2 });
  const flood = Array.from({ length: 20_000 }, () => level(9));
  store.setState(after(after(store.getState(), flood), flood));

  expect(store.getState().history[0]?.events[0]?.seq).toBeGreaterThan(2);
  rewind(2);
  expect(past()?.state).toEqual({ level: 2 });
});
