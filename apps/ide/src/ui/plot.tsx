const [WIDTH, HEIGHT] = [100, 40];

/** A value over time, in steps, because state holds until it changes. It stretches to its box. */
export function Plot({ label, points }: { label: string; points: { time: number; value: number }[] }) {
  const values = points.map(({ value }) => value);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const from = points[0]?.time ?? 0;
  const span = (points.at(-1)?.time ?? 0) - from;

  const steps = points.map(({ time, value }, index) => {
    // The last tenth shows the latest value. Changes within one millisecond are spread evenly.
    const x = (span > 0 ? (time - from) / span : index / Math.max(1, points.length - 1)) * WIDTH * 0.9;
    const y = (high > low ? (high - value) / (high - low) : 0.5) * HEIGHT;
    return index === 0 ? `M0 ${y}` : `H${x}V${y}`;
  });

  return (
    <div className="plot">
      <svg
        role="img"
        aria-label={`${label}, between ${low} and ${high}`}
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        preserveAspectRatio="none"
      >
        <path d={`${steps.join('')}H${WIDTH}`} />
      </svg>
      <span className="aside">{high}</span>
      <span className="aside">{low}</span>
    </div>
  );
}
