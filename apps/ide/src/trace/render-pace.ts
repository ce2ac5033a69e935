/** How long to rest after a render, as a multiple of the time it took, and at most in milliseconds. */
const REST = { factor: 3, limit: 200 };
/** With this many items waiting, the sender is held until they have been rendered. */
const BACKLOG = 6;

/**
 * Renders items as they come while that is cheap, and in batches while it is not. A flood then leaves
 * the page most of its time, and the server need not wait for each render and let events slip.
 */
export class RenderPace<Item> {
  #waiting: Item[] = [];
  #held: (() => void)[] = [];
  #rest: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly render: (items: Item[]) => void) {}

  /** @param acknowledge Tells the sender that there is room for more. */
  add(item: Item, acknowledge: () => void): void {
    if (this.#waiting.push(item) < BACKLOG) acknowledge();
    else this.#held.push(acknowledge);
    if (this.#rest === undefined) this.#flush();
  }

  /** Drops what has yet to be rendered. */
  clear(): void {
    clearTimeout(this.#rest);
    this.#waiting = [];
    this.#flush();
  }

  #flush(): void {
    this.#rest = undefined;
    for (const acknowledge of this.#held.splice(0)) acknowledge();
    if (this.#waiting.length === 0) return;

    const startedAt = performance.now();
    // React renders once this task's own code has returned, so the cost is known only in the next.
    this.#rest = setTimeout(() => {
      const rest = Math.min((performance.now() - startedAt) * REST.factor, REST.limit);
      this.#rest = setTimeout(() => this.#flush(), rest);
    });
    this.render(this.#waiting.splice(0));
  }
}
