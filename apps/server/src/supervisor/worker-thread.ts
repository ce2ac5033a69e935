import { setTimeout as delay } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { FailureError } from '@driverbench/protocol';
import type { RuntimeApi, RuntimeOptions } from '@driverbench/runtime';
import { type BirpcReturn, createBirpc } from 'birpc';
import { messageOf } from '../core/failure.ts';
import { TURN_LIMIT_MS } from '../core/limits.ts';
import { TurnTracker } from './turn-tracker.ts';

export interface ThreadData {
  kernel: string;
  trackerMemory: SharedArrayBuffer;
}

export type ThreadEvents = Required<
  Pick<RuntimeOptions, 'onModules' | 'onChanges' | 'onCheckpoint' | 'onDefineSetting' | 'onNotice'>
>;

export interface ThreadOptions {
  workerFile: string;
  kernel: string;
}

/** What every call to a thread fails with once the thread is gone. */
export class ThreadLostError extends FailureError {
  constructor(
    /** What happened, to follow "it" if there is a culprit and "the runtime" if not. */
    readonly reason: string,
    /** The module whose code was running. */
    readonly culprit?: string,
  ) {
    const cause = culprit
      ? `The module "${culprit}" ${reason}, so the runtime`
      : `The runtime ${reason}, and`;
    super({ code: 'runtime-restarted', owner: 'runtime', message: `${cause} is being restarted.` });
  }
}

const WATCH_INTERVAL_MS = 250;
/** How long drivers get to unload before the thread is ended regardless. */
const CLOSE_LIMIT_MS = 5000;
/** QuickJS recurses on the host's stack, and must reach its own limit first. */
const STACK_MB = 16;

/** A worker thread for the runtime or for specs, and the watchdog that gives it up if it gets stuck. */
export class WorkerThread<
  Api extends Pick<RuntimeApi, 'close'> = RuntimeApi,
  Events extends object = ThreadEvents,
> {
  readonly api: BirpcReturn<Api, Events>;
  private readonly worker: Worker;
  private readonly tracker = new TurnTracker();
  private readonly watchdog: NodeJS.Timeout;
  private loss: ThreadLostError | undefined;

  constructor(
    { workerFile, kernel }: ThreadOptions,
    private readonly events: Events & { onLoss(loss: ThreadLostError): void },
  ) {
    const workerData: ThreadData = { kernel, trackerMemory: this.tracker.memory };
    this.worker = new Worker(workerFile, { workerData, resourceLimits: { stackSizeMb: STACK_MB } });
    this.api = createBirpc<Api, Events>(events, {
      post: (message) => this.worker.postMessage(message),
      on: (listener) => this.worker.on('message', listener),
      off: (listener) => this.worker.off('message', listener),
      // A method may wait as long as its device does.
      timeout: -1,
    });
    this.worker.on('error', (error) => this.lose(`crashed (${messageOf(error)})`));
    this.worker.on('exit', (code) => this.lose(`exited with code ${code}`));
    this.watchdog = this.startWatchdog();
  }

  async call<Result>(work: (api: Api) => Promise<Result>): Promise<Result> {
    try {
      return await work(this.api as Api);
    } catch (error) {
      throw this.loss ?? error;
    }
  }

  /** Resolves once the thread has ended, and with it every socket that it held. */
  async close(): Promise<void> {
    await Promise.race([
      (this.api as Api).close().catch(() => {}),
      delay(CLOSE_LIMIT_MS, undefined, { ref: false }),
    ]);
    await this.worker.terminate();
  }

  /** Counts polls, not time, so that no module is blamed when a laptop wakes from sleep. */
  private startWatchdog(): NodeJS.Timeout {
    let last: number | undefined;
    let polls = 0;
    return setInterval(() => {
      const turn = this.tracker.read()?.number;
      polls = turn !== undefined && turn === last ? polls + 1 : 0;
      last = turn;
      if (polls * WATCH_INTERVAL_MS >= TURN_LIMIT_MS)
        this.lose(`ran for over ${TURN_LIMIT_MS / 1000} s without a pause`);
    }, WATCH_INTERVAL_MS);
  }

  private lose(reason: string): void {
    if (this.loss) return;
    this.loss = new ThreadLostError(reason, this.tracker.read()?.module);
    clearInterval(this.watchdog);
    this.api.$close();
    this.events.onLoss(this.loss);
  }
}
