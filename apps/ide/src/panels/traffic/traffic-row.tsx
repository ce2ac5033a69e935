import type { TrafficRow } from '../../trace/module-trace.ts';
import { escapedText, spacedHex } from '../../ui/byte-runs.ts';
import { type ByteFormat, Bytes } from '../../ui/bytes.tsx';
import { count, duration, preciseTime } from '../../ui/wording.ts';

interface RowProps {
  row: TrafficRow;
  /** The row above it. */
  previous: TrafficRow | undefined;
  format: ByteFormat;
}

export function BytesRow({ row, previous, format }: RowProps) {
  if (row.type === 'gap') return <div className="row gap">{count(row.missed, 'event')} missed here</div>;

  const sent = row.type === 'tx';
  return (
    <div className={`row ${row.type}`}>
      <time>{preciseTime(row.time)}</time>
      <span
        className="direction"
        title={`${sent ? 'Sent' : 'Received'} ${count(row.data.length / 2, 'byte')}`}
      >
        {sent ? 'TX' : 'RX'}
      </span>
      <span className="message">
        <Bytes hex={row.data} format={format} />
      </span>
      {previous && previous.type !== 'gap' && (
        <span className="aside" title="Since the row above">
          +{duration(row.time - previous.time)}
        </span>
      )}
    </div>
  );
}

export function trafficText(row: TrafficRow, format: ByteFormat): string {
  if (row.type === 'gap') return `(${count(row.missed, 'event')} missed)`;
  return `${preciseTime(row.time)} ${row.type.toUpperCase()} ${(format === 'hex' ? spacedHex : escapedText)(row.data)}`;
}
