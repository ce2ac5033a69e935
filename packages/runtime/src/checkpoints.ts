import type { Json } from '@driverbench/protocol';
import type { Clock } from './clock.ts';
import type { Checkpoint } from './runtime-api.ts';

/** Gathers changes of state for a supervisor, which can then give them back if this runtime is lost. */
export class Checkpoints {
  #unsent: Checkpoint = new Map();

  constructor(
    private readonly clock: Clock,
    private readonly send: (checkpoint: Checkpoint) => void,
  ) {}

  note(moduleId: string, key: string, value: Json | undefined): void {
    if (this.#unsent.size === 0) this.clock.after(0, () => this.#flush());
    const changes = this.#unsent.get(moduleId);
    if (changes) changes.set(key, value);
    else this.#unsent.set(moduleId, new Map([[key, value]]));
  }

  #flush(): void {
    const checkpoint = this.#unsent;
    this.#unsent = new Map();
    this.send(checkpoint);
  }
}
