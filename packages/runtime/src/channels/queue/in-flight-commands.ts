import type { Attempt } from '@driverbench/sdk/boundary';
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
  /** How many frames `until` has gathered. */
  gathered: number;
  /** Its reply has begun, or `cancelWith` has asked for it, and has not ended. */
  unfinished: boolean;
  /** A long poll has none until it is cancelled. */
  cancelTimeout: CancelTimer | undefined;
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

  /** Nothing, if that try has ended. */
  ofTry({ id, tries }: Attempt): Transmission<Queued> | undefined {
    const transmission = this.of(id);
    return transmission?.command.tries === tries ? transmission : undefined;
  }

  /** The tries that a frame may answer, if only the driver's `match` or `until` can tell what it is to them. */
  candidatesFor(arrival: number): Attempt[] | undefined {
    const options = this.all[0]?.command.options;
    if (!options?.match && !options?.until) return undefined;
    const earlier = this.all.filter(({ seq }) => seq < arrival);
    return earlier.length > 0 ? earlier.map(({ command: { id, tries } }) => ({ id, tries })) : undefined;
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

  /** Whether an exclusive command, this one or the one in flight, keeps it back. */
  excludes(command: Queued): boolean {
    const first = this.all[0];
    return first !== undefined && Boolean(command.exclusive || first.command.exclusive);
  }

  /** Two of one name are never in flight together, or the older could arrive last. */
  admits(command: Queued, concurrency: number): boolean {
    const { name } = command.options;
    const others = this.#exempted.has(command) ? this.all.filter(({ judging }) => !judging) : this.all;
    const hasSameName = name !== undefined && others.some((other) => other.command.options.name === name);
    return others.length < concurrency && !hasSameName;
  }
}
