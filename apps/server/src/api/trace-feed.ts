import { setTimeout as delay } from 'node:timers/promises';
import type { TraceUpdate } from '@driverbench/protocol';
import type { Supervisor } from '../supervisor/supervisor.ts';

/** About twenty updates a second: smooth to the eye, and few enough for a page to render. */
const PACE_MS = 50;
const RETRY_MS = 250;

interface Feed {
  runtime: Pick<Supervisor, 'follow' | 'traceOf'>;
  module: string;
  send(update: TraceUpdate, acknowledge: () => void): void;
  signal: AbortSignal;
}

/** Sends a module's trace, one acknowledged update at a time, until `signal` aborts. */
export async function feedTrace({ runtime, module, send, signal }: Feed): Promise<void> {
  let cursor: { trace: symbol | undefined; seq: number } | undefined;
  let release = () => {};
  signal.addEventListener('abort', () => release());

  while (!signal.aborted) {
    const trace = runtime.traceOf(module);
    const after = cursor && cursor.trace === trace ? cursor.seq : undefined;
    const outcome = await runtime.follow(module, after);
    if (signal.aborted) return;

    if (!outcome.ok) {
      // The module does not exist yet, or the runtime is being replaced.
      cursor = undefined;
      await delay(RETRY_MS);
      continue;
    }

    const update = outcome.value;
    cursor = { trace, seq: update.events.at(-1)?.seq ?? after ?? 0 };
    if (update.events.length === 0 && !update.snapshot) continue;
    const acknowledged = new Promise<void>((resolve) => {
      release = resolve;
      send(update, resolve);
    });
    await Promise.all([acknowledged, delay(PACE_MS)]);
  }
}
