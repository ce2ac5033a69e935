/** A queue whose `shift` takes constant time however long it is, which an array's does not. */
export class Fifo<Item> {
  #items: (Item | undefined)[] = [];
  #head = 0;

  get length(): number {
    return this.#items.length - this.#head;
  }

  push(item: Item): void {
    this.#items.push(item);
  }

  remove(matches: (item: Item) => boolean): void {
    this.#items = this.#items.slice(this.#head).filter((item) => !matches(item as Item));
    this.#head = 0;
  }

  peek(): Item | undefined {
    return this.#items[this.#head];
  }

  at(index: number): Item | undefined {
    return this.#items[this.#head + index];
  }

  shift(): Item | undefined {
    if (this.length === 0) return undefined;
    const item = this.#items[this.#head];
    this.#items[this.#head++] = undefined;
    if (this.#head > 64 && this.#head > this.length) {
      this.#items = this.#items.slice(this.#head);
      this.#head = 0;
    }
    return item;
  }
}
