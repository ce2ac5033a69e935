import type { CancelTimer } from '../../core/clock.ts';
import type { Command } from './command.ts';

/** A command that has been sent and waits for its reply. */
export interface Transmission<Queued> {
  command: Queued;
  /** The trace event of this try. Bytes that arrived before it cannot be its reply. */
  seq: number;
  ignored: number;
  /** A reply is with the driver, and its verdict is awaited. */
  judging: boolean;
  cancelTimeout: CancelTimer;
}

/** The commands in flight, in the order they were sent, and which others may join them. */
export class InFlightCommands<Queued extends Command> {
  /** Replaced on each change, so that a loop over it may remove them. */
  all: readonly Transmission<Queued>[] = [];
  readonly #exempted = new WeakSet<Queued>();
  #hasExempted = false;

  of(id: number): Transmission<Queued> | undefined {
    return this.all.find(({ command }) => command.id === id);
  }

  add(transmission: Transmission<Queued>): void {
    this.all = [...this.all, transmission];
  }

  remove(transmission: Transmission<Queued>): void {
    this.all = this.all.filter((other) => other !== transmission);
    if (this.all.length === 0) this.#hasExempted = false;
  }

  /** For this command, a transmission that has had its reply takes up no room. */
  exempt(command: Queued): void {
    this.#exempted.add(command);
    this.#hasExempted = true;
  }

  /** False if `admits` would be for every command. */
  hasRoom(concurrency: number): boolean {
    return this.all.length < concurrency || this.#hasExempted;
  }

  /** Two of one name are never in flight together, or the older could arrive last. */
  admits(command: Queued, concurrency: number): boolean {
    const { name } = command.options;
    const others = this.#exempted.has(command) ? this.all.filter(({ judging }) => !judging) : this.all;
    const hasSameName = name !== undefined && others.some((other) => other.command.options.name === name);
    return others.length < concurrency && !hasSameName;
  }
}
