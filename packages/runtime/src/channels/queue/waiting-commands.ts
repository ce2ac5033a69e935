import { type Command, priorityOf, QUEUE_BYTE_LIMIT, QUEUE_LIMIT } from './command.ts';

/** Commands in the order they will go: higher priority first, and in turn among equals. */
export class WaitingCommands<Queued extends Command> {
  #commands: Queued[] = [];

  get commands(): readonly Queued[] {
    return this.#commands;
  }

  /** Small commands cannot add up to the limit in bytes, and so are spared the sum. */
  isOverfullWith({ data }: Command): boolean {
    const all = this.#commands;
    if (all.length > QUEUE_LIMIT) return true;
    const isLarge = data.length > QUEUE_BYTE_LIMIT / QUEUE_LIMIT;
    return isLarge && all.reduce((sum, command) => sum + command.data.length, 0) > QUEUE_BYTE_LIMIT;
  }

  named(name: string | undefined): Queued | undefined {
    return name === undefined ? undefined : this.#commands.find(({ options }) => options.name === name);
  }

  /**
   * Gives the command's place. One that replaces an equal takes its turn, so that a slider that keeps
   * moving does not keep going to the back. A retry goes before its equals, but for retries of older commands.
   */
  add(command: Queued, replaced?: Queued): number {
    const priority = priorityOf(command);
    const isAhead = (other: Command) =>
      priorityOf(other) === priority
        ? command.tries === 0 || (other.tries > 0 && other.id < command.id)
        : priorityOf(other) > priority;
    const vacated = replaced ? this.#commands.indexOf(replaced) : -1;
    if (replaced) this.#commands.splice(vacated, 1);

    const place =
      replaced && priorityOf(replaced) === priority ? vacated : this.#commands.findLastIndex(isAhead) + 1;
    this.#commands.splice(place, 0, command);
    return place;
  }

  take(command: Queued): void {
    this.#commands.splice(this.#commands.indexOf(command), 1);
  }

  remove(matches: (command: Queued) => boolean): Queued[] {
    const removed = this.#commands.filter(matches);
    this.#commands = this.#commands.filter((command) => !matches(command));
    return removed;
  }
}
