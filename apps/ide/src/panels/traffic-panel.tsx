import { Ban, Pause } from 'lucide-react';
import { useMemo, useState } from 'react';
import { RecordButton } from '../recordings/record-button.tsx';
import type { Exchange } from '../trace/exchanges.ts';
import { useTrace } from '../trace/live-trace.ts';
import type { TrafficRow } from '../trace/module-trace.ts';
import { BYTE_FORMATS, type ByteFormat } from '../ui/bytes.tsx';
import { IconButton } from '../ui/icon-button.tsx';
import { Segments } from '../ui/segments.tsx';
import { TailList } from '../ui/tail-list.tsx';
import { CopyButton, ToggleButton } from '../ui/tool-buttons.tsx';
import { byteSearch } from '../ui/typed-bytes.ts';
import { count } from '../ui/wording.ts';
import { ExchangeRow, exchangeText } from './http/exchange-row.tsx';
import { Panel } from './panel.tsx';
import { droppedNote, Filter, Omissions } from './panel-parts.tsx';
import { RangeBar, useRangePicking } from './traffic/range-bar.tsx';
import { SendLine } from './traffic/send-line.tsx';
import { useShownRows } from './traffic/shown-rows.ts';
import { BytesRow, trafficText } from './traffic/traffic-row.tsx';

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
  const invitation = isService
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
          {live && <RecordButton />}
          {live && <ToggleButton icon={Pause} label="Pause traffic" pressed={paused} onChange={setPaused} />}
          <CopyButton label="Copy traffic" text={text} />
          {live && <IconButton icon={Ban} label="Clear traffic" onClick={clear} />}
        </>
      }
      empty={shown.rows.length === 0 && (shown.total > 0 ? 'Nothing matches.' : invitation)}
      footer={
        <>
          {picking.range && (
            <RangeBar module={module} range={picking.range} rows={shown.rows} onClear={clearRange} />
          )}
          <Omissions notes={notes} />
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
