/** What one step of the compiler may take. A step bundles one file, lists its methods, or checks its types. */
export interface CompilerLimits {
  /** Processor time, which a busy machine does not use up. Large steps get a multiple of it. */
  cpuMs: number;
  /** Resident memory of the whole process, with esbuild's where the system tells it. */
  memoryMb: number;
  /** How long a step may go on while next to no work is done. */
  stallMs: number;
}

export const COMPILER_LIMITS: CompilerLimits = { cpuMs: 6000, memoryMb: 1536, stallMs: 10_000 };

/** The multiple of `cpuMs` for bundling and parsing, which may take in whole packages. */
export const READING_WEIGHT = 5;

/** To check a file or list its methods, `cpuMs` is given once more for this many of its characters. */
export const CHARACTERS_PER_WEIGHT = 200_000;

/** Why a step was given up. */
export class StepFailure extends Error {
  constructor(
    /** After a `crash` the step may well succeed in a new process. At a `limit` it would not. */
    readonly kind: 'limit' | 'crash',
    /** To follow "the compiler". */
    readonly reason: string,
  ) {
    super(`The compiler ${reason}.`);
  }
}

/** What a process has used since it started. */
export interface Usage {
  cpuMs: number;
  memoryMb: number;
}

export const POLL_MS = 200;

/** Even a hundred busy processes on two cores leave each more of a core than this. */
const STALLED_SHARE = 0.015;

/** Holds one step to the limits. It counts polls, not time, so that a laptop's sleep is no stall. */
export class StepMeter {
  private first: Usage | undefined;
  private progress = { cpuMs: 0, pollsSince: 0 };

  constructor(
    private readonly limits: CompilerLimits,
    private readonly weight: number,
  ) {}

  /** Call it every `POLL_MS`, whether or not the process answers. */
  poll(): StepFailure | undefined {
    const { stallMs } = this.limits;
    if (++this.progress.pollsSince * POLL_MS <= stallMs) return undefined;
    return new StepFailure('crash', `made no progress for ${stallMs / 1000} s`);
  }

  read(usage: Usage): StepFailure | undefined {
    const { memoryMb, stallMs } = this.limits;
    this.first ??= usage;
    if (usage.cpuMs - this.progress.cpuMs >= stallMs * STALLED_SHARE)
      this.progress = { cpuMs: usage.cpuMs, pollsSince: 0 };

    if (usage.memoryMb > memoryMb) {
      // What earlier steps left behind is not this one's fault.
      const kind = this.first.memoryMb > memoryMb / 2 ? 'crash' : 'limit';
      return new StepFailure(kind, `needed over ${memoryMb} MB of memory`);
    }
    const cpuMs = this.limits.cpuMs * this.weight;
    if (usage.cpuMs - this.first.cpuMs <= cpuMs) return undefined;
    return new StepFailure('limit', `needed over ${Math.round(cpuMs / 100) / 10} s of processor time`);
  }
}
