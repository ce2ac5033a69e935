import type { CancelTimer } from '../clock.ts';
import type { Command } from './command.ts';

/** A command that has been sent and waits for its reply. */
export interface Flight<Queued> {
  command: Queued;
  /** The trace event of this try. Bytes that arrived before it cannot be its reply. */
  seq: number;
  ignored: number;
  /** A reply is with the driver, and its verdict is awaited. */
  judging: boolean;
  cancelTimeout: CancelTimer;
}

/** The commands in flight, in the order they were sent, and which others may join them. */
export class Flights<Queued extends Command> {
  /** Replaced on each change, so that a loop over it may land them. */
  all: readonly Flight<Queued>[] = [];
  readonly #favoured = new WeakSet<Queued>();
  #hasFavoured = false;

  of(id: number): Flight<Queued> | undefined {
    return this.all.find(({ command }) => command.id === id);
  }

  add(flight: Flight<Queued>): void {
    this.all = [...this.all, flight];
  }

  remove(flight: Flight<Queued>): void {
    this.all = this.all.filter((other) => other !== flight);
    if (this.all.length === 0) this.#hasFavoured = false;
  }

  /** For this command, a flight that has had its reply takes up no room. */
  favour(command: Queued): void {
    this.#favoured.add(command);
    this.#hasFavoured = true;
  }

  /** False if `admits` would be for every command. */
  hasRoom(concurrency: number): boolean {
    return this.all.length < concurrency || this.#hasFavoured;
  }

  /** Two of one name never fly together, or the older could arrive last. */
  admits(command: Queued, concurrency: number): boolean {
    const { name } = command.options;
    const rivals = this.#favoured.has(command) ? this.all.filter(({ judging }) => !judging) : this.all;
    const hasNamesake = name !== undefined && rivals.some((rival) => rival.command.options.name === name);
    return rivals.length < concurrency && !hasNamesake;
  }
}
