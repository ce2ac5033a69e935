import type { Failure } from '@driverbench/protocol';

/** What a queue needs of the channel that carries its commands. */
export interface QueuePort<Queued> {
  canTransmit(): boolean;
  /** Whether this command has to wait, though those behind it need not. */
  isHeld?(command: Queued): boolean;
  /** Gives a failure if the command could not be put on the wire. */
  transmit(command: Queued, cause: number): Failure | undefined;
  /** Called for each try that runs out of time, before the command is retried or fails. */
  timedOut?(command: Queued, cause: number): void;
  /** A sentence that says why the command may not go again unless its driver asks, if that is so. */
  riskOfRepeating?(command: Queued): string | undefined;
  /** Called exactly once for each command. */
  settled(command: Queued, error: Failure | undefined, cause: number): void;
}
