import { expect, test } from 'vitest';
import type { Clock } from './clock.ts';
import { Mailbox } from './mailbox.ts';
import { FairScheduler } from './scheduler.ts';
import { TimerTable } from './timer-table.ts';

/** A thread on which work takes the time that a test says. As in Node, timers run first, then sockets, then immediates. */
class FakeThread {
  time = 0;
  /** The part of the processor that this thread gets. */
  share = 1;
  #processor = 0;
  readonly #events = new Set<{ phase: string; due: number; action(): void }>();
  readonly #after = (delay: number, action: () => void) =>
    this.#add(delay > 0 ? 'timers' : 'immediates', delay, action);
  readonly clock: Clock = {
    now: () => this.time,
    after: this.#after,
    scheduler: new FairScheduler({
      after: this.#after,
      elapsed: () => this.time,
      processor: () => this.#processor,
    }),
  };

  /** Bytes reach a socket. */
  arrive(delay: number, action: () => void) {
    this.#add('sockets', delay, action);
  }

  work(milliseconds: number) {
    this.#processor += milliseconds;
    this.time += milliseconds / this.share;
  }

  runUntil(end: number) {
    while (this.time < end) {
      for (const phase of ['timers', 'sockets', 'immediates']) {
        const ready = [...this.#events].filter((event) => event.phase === phase && event.due <= this.time);
        for (const event of ready) if (this.#events.delete(event)) event.action();
      }
      this.time = Math.max(this.time + 0.1, Math.min(end, ...[...this.#events].map(({ due }) => due)));
    }
  }

  /** Its inputs are functions, and frames wait until it is idle, as a channel's do. */
  module() {
    const frames: (() => void)[] = [];
    const warnings: string[] = [];
    const mailbox: Mailbox = new Mailbox(this.clock, {
      handle() {},
      isBusy: () => false,
      apply() {},
      idle() {
        const frame = frames.shift();
        frame?.();
        return frame !== undefined;
      },
      warn: (message) => warnings.push(message),
      fail(error) {
        throw error;
      },
    });
    return { mailbox, warnings, read: (frame: () => void) => mailbox.run(() => frames.push(frame)) };
  }

  #add(phase: string, delay: number, action: () => void) {
    const event = { phase, due: this.time + delay, action };
    this.#events.add(event);
    return () => this.#events.delete(event);
  }
}

type Subject = ReturnType<FakeThread['module']>;
const times = (count: number, action: (index: number) => unknown) =>
  Array.from({ length: count }, (_, index) => action(index));

const LOADS = {
  timers({ mailbox }: Subject, handler: () => void) {
    const timers = new TimerTable(mailbox.wallClock, () => mailbox.post(handler));
    times(12, (id) => timers.start(id, { every: 100 }));
  },
  frames: ({ read }: Subject, handler: () => void) => times(2000, () => read(handler)),
  calls: ({ mailbox }: Subject, handler: () => void) => times(2000, () => mailbox.post(handler)),
};

test.each([
  ['timers', 1, 600],
  ['frames', 1, 600],
  ['calls', 1, 600],
  ['timers', 8, 600],
  ['calls', 8, 700],
  ['calls', 20, 40],
] as const)(
  'beside slow %s in %i modules, of %i ms each, a call of three commands waits for about one',
  (load, count, length) => {
    const thread = new FakeThread();
    const runs = times(count, () => 0) as number[];
    for (const index of runs.keys()) {
      const hog = thread.module();
      thread.arrive(0, () =>
        LOADS[load](hog, () => {
          runs[index]++;
          thread.work(length);
        }),
      );
    }
    const neighbour = thread.module();
    const waits: number[] = [];
    times(30, (index) => {
      const start = 300 + index * 937;
      const send = (left: number) =>
        left === 0
          ? waits.push(thread.time - start)
          : thread.arrive(20, () => neighbour.read(() => send(left - 1)));
      thread.arrive(start, () => neighbour.mailbox.post(() => send(3)));
    });
    thread.runUntil(30_000);

    expect(waits).toHaveLength(30);
    expect(Math.max(...waits)).toBeLessThan(1500);
    expect(waits.sort((a, b) => a - b)[15]).toBeLessThan(700);
    // The slow ones get on too, each with its share.
    expect(Math.min(...runs)).toBeGreaterThan(1);
    expect(Math.max(...runs) / Math.min(...runs)).toBeLessThanOrEqual(1.5);
  },
);

test('a module that hogs the thread is told once, and the runs that its timers miss do not pile up', () => {
  const thread = new FakeThread();
  const hog = thread.module();
  let [length, runs] = [600, 0];
  LOADS.timers(hog, () => {
    runs++;
    thread.work(length);
  });
  thread.runUntil(30_000);
  expect(hog.warnings).toEqual([expect.stringMatching(/^Throttled: .* 600 ms/)]);
  expect(runs).toBe(25);

  [length, runs] = [0, 0];
  thread.runUntil(thread.time + 700);
  expect(runs).toBeGreaterThanOrEqual(12);
  expect(runs).toBeLessThanOrEqual(12 * 8);
});

test.each([1, 0.1])(
  'a flood of cheap frames, with %d of a processor, is not slowed, and its timers run',
  (share) => {
    const thread = Object.assign(new FakeThread(), { share });
    const { mailbox, read, warnings } = thread.module();
    let [handled, handledAtTimer] = [0, 0];
    const batch = () => {
      thread.work(8);
      if (++handled < 500) read(batch);
    };
    mailbox.wallClock.after(50, () => {
      handledAtTimer = handled;
    });
    read(batch);
    thread.runUntil((500 * 8 * 1.05) / share);

    expect([handled, warnings]).toEqual([500, []]);
    expect(handledAtTimer).toBeGreaterThan(0);
    expect(handledAtTimer).toBeLessThan(50);
  },
);

test("an idle module's frame is handled on the socket's stack, even while another is throttled", () => {
  const thread = new FakeThread();
  LOADS.calls(thread.module(), () => thread.work(600));
  thread.runUntil(3300);
  let isHandled = false;
  thread.module().read(() => {
    isHandled = true;
  });
  expect(isHandled).toBe(true);
});

test.each([
  ['the device replies during the hold', 'reply', (thread, reply) => thread.arrive(100, reply)],
  [
    'a simulator gets the command only after the hold',
    'reply',
    (thread, reply) =>
      thread.arrive(1, () => thread.module().mailbox.wallClock.after(400, () => thread.arrive(0, reply))),
  ],
  ['the reply is late even so', 'timeout', (thread, reply) => thread.arrive(1300, reply)],
])('with a timeout of 500 ms and the thread held for 750, %s', (_, outcome, answer) => {
  const thread = new FakeThread();
  const { mailbox, read } = thread.module();
  const outcomes: string[] = [];
  const cancel = mailbox.clock.after(500, () => outcomes.push('timeout'));
  answer(thread, () => read(() => cancel() ?? outcomes.push('reply')));
  thread.module().read(() => thread.work(750));
  thread.runUntil(2000);
  expect(outcomes[0]).toBe(outcome);
  expect(outcomes.slice(1)).not.toContain('timeout');
});

test('bytes in a socket are read before a timeout, whatever held the thread', () => {
  const thread = new FakeThread();
  const { mailbox, read } = thread.module();
  const order: string[] = [];
  mailbox.clock.after(20, () => order.push('timeout'));
  thread.arrive(10, () => read(() => order.push('bytes')));
  thread.work(300);
  thread.runUntil(400);
  expect(order).toEqual(['bytes', 'timeout']);
});

test('a throttled module has its reply before the timeout that fell due as it waited', () => {
  const thread = new FakeThread();
  const { mailbox, read } = thread.module();
  const order: string[] = [];
  read(() => thread.work(600));
  mailbox.clock.after(200, () => order.push('timeout'));
  thread.arrive(100, () => read(() => order.push('reply')));
  thread.runUntil(2000);
  expect(order).toEqual(['reply', 'timeout']);
});

test("a driver's own timer counts the time for which the thread was held", () => {
  const thread = new FakeThread();
  const fired: number[] = [];
  thread.module().mailbox.wallClock.after(1000, () => fired.push(thread.time));
  thread.module().read(() => thread.work(750));
  thread.runUntil(2000);
  expect(fired).toEqual([1000]);
});
