/** Runs asynchronous work one piece at a time, in order. A piece that fails does not stop the next. */
export class SerialQueue {
  private last: Promise<void> = Promise.resolve();

  run<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.last.then(work);
    // Not `result` itself, which would keep its value in memory.
    this.last = result.then(ignore, ignore);
    return result;
  }

  /** Resolves once all that is queued now has ended. */
  drained(): Promise<void> {
    return this.last;
  }
}

function ignore(): void {}
