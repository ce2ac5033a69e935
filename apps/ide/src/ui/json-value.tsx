/** In characters of JSON. A longer value is folded. */
const INLINE_LENGTH = 80;
const UNFOLDED_LENGTH = 20_000;

export function JsonValue({ value }: { value: unknown }) {
  const text = JSON.stringify(value);
  const className = `json json-${value === null ? 'null' : typeof value}`;
  if (text.length <= INLINE_LENGTH) return <span className={className}>{text}</span>;

  const unfolded = JSON.stringify(value, null, 2);
  return (
    <details className={className}>
      <summary>{text.slice(0, INLINE_LENGTH)}…</summary>
      {unfolded.length > UNFOLDED_LENGTH ? `${unfolded.slice(0, UNFOLDED_LENGTH)}…` : unfolded}
    </details>
  );
}
