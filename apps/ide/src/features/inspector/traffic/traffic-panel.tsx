import { Ban, Pause } from 'lucide-react';
import { useMemo, useState } from 'react';
import { Slot } from '../../../data/registry.tsx';
import type { Exchange } from '../../../data/trace/exchanges.ts';
import { useTrace } from '../../../data/trace/live-trace.ts';
import type { TrafficRow } from '../../../data/trace/module-trace.ts';
import { CopyButton, IconButton, Segments, ToggleButton } from '../../../ui/buttons.tsx';
import { escapedText, spacedHex } from '../../../ui/byte-runs.ts';
import { BYTE_FORMATS, type ByteFormat, Bytes } from '../../../ui/bytes.tsx';
import { count, duration, preciseTime } from '../../../ui/formatting.ts';
import { droppedNote, Filter, OmissionNotes } from '../../../ui/panel-parts.tsx';
import { TailList } from '../../../ui/tail-list.tsx';
import { byteSearch } from '../../../ui/typed-bytes.ts';
import { ExchangeRow, exchangeText } from '../events/exchange-row.tsx';
import { Panel } from '../panel.tsx';
import { useShownRows } from '../shown-rows.ts';
import { RangeBar, useRangePicking } from './range-bar.tsx';
import { SendLine } from './send-line.tsx';

const NAME = 'Traffic';

type View = ByteFormat | 'http';
const SERVICE_VIEWS: [View, string][] = [['http', 'HTTP'], ...BYTE_FORMATS];

export function TrafficPanel() {
  const id = useTrace((trace) => trace.module?.id ?? '');
  const kind = useTrace((trace) => trace.module?.kind);
  if (kind !== 'logic') return <Traffic key={`${id} ${kind}`} module={id} isService={kind === 'service'} />;
  return (
    <Panel name={NAME} empty="Logic has no link. It reaches devices through their modules.">
      {null}
    </Panel>
  );
}

function useTraffic(isService: boolean) {
  const [view, setView] = useState<View>(isService ? 'http' : 'text');
  const [query, setQuery] = useState('');
  const [pressed, setPaused] = useState(false);
  const paused = useTrace(({ live }) => live && pressed);
  const search = useMemo(() => {
    if (query === '') return undefined;
    const isInBytes = byteSearch(query);
    return {
      bytes: (row: TrafficRow) => row.type === 'gap' || isInBytes(row.data),
      exchanges: (row: Exchange) => exchangeText(row).toLowerCase().includes(query.toLowerCase()),
    };
  }, [query]);
  const bytes = useShownRows(
    useTrace((trace) => trace.traffic),
    paused,
    search?.bytes,
  );
  const exchanges = useShownRows(
    useTrace((trace) => trace.exchanges),
    paused,
    search?.exchanges,
  );

  const shown = view === 'http' ? exchanges : bytes;
  const missed = useTrace((trace) => trace.missed);
  const dropped = useTrace((trace) => trace.dropped[view === 'http' ? 'exchanges' : 'traffic']);
  const notes = [
    paused && `Paused, ${count(shown.unseen, 'newer row')}`,
    query !== '' && `${shown.rows.length.toLocaleString('en-GB')} of ${count(shown.total, 'row')}`,
    droppedNote(dropped, 'row'),
    missed > 0 && `${count(missed, 'event')} missed`,
  ];
  const text = () =>
    (view === 'http'
      ? exchanges.rows.map(exchangeText)
      : bytes.rows.map((row) => trafficText(row, view))
    ).join('\n');
  const clear = () => {
    bytes.clear();
    exchanges.clear();
  };
  return { view, setView, query, setQuery, paused, setPaused, bytes, exchanges, shown, notes, text, clear };
}

function Traffic({ module, isService }: { module: string; isService: boolean }) {
  const { view, setView, query, setQuery, paused, setPaused, bytes, exchanges, shown, notes, text, clear } =
    useTraffic(isService);
  const live = useTrace((trace) => trace.live);
  const { clear: clearRange, onExtend, ...rest } = useRangePicking(NAME);
  const picking = { ...rest, onExtend: live ? onExtend : undefined };
  const placeholder = isService
    ? 'Requests and their responses appear here.'
    : 'Bytes to and from the device appear here.';

  return (
    <Panel
      name={NAME}
      tools={
        <>
          <Filter
            label="Search traffic"
            placeholder={isService ? 'Search' : 'Text or hex'}
            value={query}
            onChange={setQuery}
          />
          <Segments
            label="Show traffic as"
            choices={isService ? SERVICE_VIEWS : BYTE_FORMATS}
            value={view}
            onChange={setView}
          />
          {live && <Slot name="traffic.toolbar" props={{}} />}
          {live && <ToggleButton icon={Pause} label="Pause traffic" pressed={paused} onChange={setPaused} />}
          <CopyButton label="Copy traffic" text={text} />
          {live && <IconButton icon={Ban} label="Clear traffic" onClick={clear} />}
        </>
      }
      empty={shown.rows.length === 0 && (shown.total > 0 ? 'Nothing matches.' : placeholder)}
      footer={
        <>
          {picking.range && (
            <RangeBar module={module} range={picking.range} rows={shown.rows} onClear={clearRange} />
          )}
          <OmissionNotes notes={notes} />
          {live && !isService && <SendLine module={module} />}
        </>
      }
    >
      {view === 'http' ? (
        <TailList key="http" label="Exchanges" rows={exchanges.rows} {...picking}>
          {(exchange) => <ExchangeRow exchange={exchange} />}
        </TailList>
      ) : (
        <TailList label="Bytes sent and received" rows={bytes.rows} {...picking}>
          {(row, index) => <BytesRow row={row} previous={bytes.rows[index - 1]} format={view} />}
        </TailList>
      )}
    </Panel>
  );
}

interface RowProps {
  row: TrafficRow;
  /** The row above it. */
  previous: TrafficRow | undefined;
  format: ByteFormat;
}

function BytesRow({ row, previous, format }: RowProps) {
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

function trafficText(row: TrafficRow, format: ByteFormat): string {
  if (row.type === 'gap') return `(${count(row.missed, 'event')} missed)`;
  return `${preciseTime(row.time)} ${row.type.toUpperCase()} ${(format === 'hex' ? spacedHex : escapedText)(row.data)}`;
}
