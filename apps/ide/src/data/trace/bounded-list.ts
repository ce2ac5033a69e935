export interface Bounds<Item> {
  count: number;
  /** The most that the items' `sizeOf` may add up to. The newest item is kept whatever its size. */
  size: number;
  sizeOf(item: Item): number;
}

/** `list` and then `added`, less the oldest items that do not fit. With nothing added it is `list` itself. */
export function appendBounded<Item>(list: Item[], added: Item[], bounds: Bounds<Item>): Item[] {
  if (added.length === 0) return list;
  const all = list.concat(added).slice(-bounds.count);

  let size = 0;
  const newestDropped = all.findLastIndex((item) => {
    size += bounds.sizeOf(item);
    return size > bounds.size;
  });
  return all.slice(Math.min(newestDropped + 1, all.length - 1));
}
