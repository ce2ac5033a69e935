import { Ban } from 'lucide-react';
import { useState } from 'react';
import { useTrace } from '../trace/live-trace.ts';
import type { TrafficRow } from '../trace/module-trace.ts';
import { type ByteFormat, Bytes } from '../ui/bytes.tsx';
import { IconButton } from '../ui/icon-button.tsx';
import { Segments } from '../ui/segments.tsx';
import { TailList } from '../ui/tail-list.tsx';
import { count, preciseTime } from '../ui/wording.ts';
import { useClearedRows } from './cleared-rows.ts';
import { Panel } from './panel.tsx';

const FORMATS: [ByteFormat, string][] = [
  ['text', 'Text'],
  ['hex', 'Hex'],
];

export function TrafficPanel() {
  const { rows, clear } = useClearedRows(useTrace((trace) => trace.traffic));
  const missed = useTrace((trace) => trace.missed);
  const [format, setFormat] = useState<ByteFormat>('text');

  return (
    <Panel
      name="Traffic"
      summary={missed > 0 && <span className="tone-warn">{count(missed, 'event')} missed</span>}
      tools={
        <>
          <Segments label="Show bytes as" choices={FORMATS} value={format} onChange={setFormat} />
          <IconButton icon={Ban} label="Clear traffic" onClick={clear} />
        </>
      }
      empty={rows.length === 0 && 'Bytes to and from the device appear here.'}
    >
      <TailList label="Bytes sent and received" rows={rows}>
        {(row) => <Row row={row} format={format} />}
      </TailList>
    </Panel>
  );
}

function Row({ row, format }: { row: TrafficRow; format: ByteFormat }) {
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
    </div>
  );
}
