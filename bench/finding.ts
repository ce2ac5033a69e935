/** One line of the report. */
export interface Finding {
  label: string;
  figure: string;
  target?: { words: string; met: boolean };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

export function atMost(label: string, value: number, limit: number, unit: string): Finding {
  return {
    label,
    figure: `${round(value)}${unit}`,
    target: { words: `at most ${limit}${unit}`, met: value <= limit },
  };
}

export function atLeast(label: string, value: number, limit: number, unit: string): Finding {
  return {
    label,
    figure: `${round(value)}${unit}`,
    target: { words: `at least ${limit}${unit}`, met: value >= limit },
  };
}

/**
 * Memory has levelled off if its last quarter is within a tenth of its third. Samples are in MB.
 * A quarter counts by its least sample, since the others hold garbage that has yet to be collected.
 */
export function levelling(label: string, samples: number[]): Finding[] {
  const size = samples.length / 4;
  const quarters = [0, 1, 2, 3].map((index) => Math.min(...samples.slice(index * size, (index + 1) * size)));
  const [, , third = 0, last = 0] = quarters;
  return [
    { label: `${label}, by quarter`, figure: `${quarters.map(Math.round).join(', ')} MB` },
    atMost('last quarter / third', last / third, 1.1, 'x'),
  ];
}

export function round(value: number): number {
  return Number(value.toPrecision(3));
}
