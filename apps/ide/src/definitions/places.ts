/** The place of each module in a system, such as `Display_2`, from their generic names in order. */
export function placesOf(genericNames: (string | undefined)[]): (string | undefined)[] {
  const counts = new Map<string, number>();
  return genericNames.map((name) => {
    if (name === undefined) return undefined;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return `${name}_${counts.get(name)}`;
  });
}
