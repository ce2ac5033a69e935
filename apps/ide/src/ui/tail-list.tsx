import './tail-list.css';
import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDownToLine } from 'lucide-react';
import { type ReactNode, useCallback, useLayoutEffect, useRef, useState } from 'react';

const ROW_HEIGHT = 20;

interface TailListProps<Row> {
  label: string;
  rows: Row[];
  children(row: Row): ReactNode;
}

/** A virtualised list that keeps its newest row in view, until the reader scrolls up. */
export function TailList<Row extends { seq: number }>({ label, rows, children }: TailListProps<Row>) {
  const scroller = useRef<HTMLDivElement>(null);
  const lastTop = useRef(0);
  const [following, setFollowing] = useState(true);
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    getItemKey: useCallback((index: number) => rows[index]?.seq ?? index, [rows]),
    estimateSize: () => ROW_HEIGHT,
    // Holds the reader's place while the oldest rows are dropped.
    anchorTo: 'end',
    overscan: 10,
  });

  useLayoutEffect(() => {
    if (!following || !scroller.current) return;
    scroller.current.scrollTop = scroller.current.scrollHeight;
    lastTop.current = scroller.current.scrollTop;
  });

  function onScroll({ scrollTop, scrollHeight, clientHeight }: HTMLElement) {
    // New rows also leave the end behind, so only a move upwards counts as the reader's.
    if (scrollHeight - scrollTop - clientHeight < ROW_HEIGHT / 2) setFollowing(true);
    else if (scrollTop < lastTop.current) setFollowing(false);
    lastTop.current = scrollTop;
  }

  return (
    <div className="tail-list">
      <div ref={scroller} className="scroller" onScroll={(event) => onScroll(event.currentTarget)}>
        <ol aria-label={label} style={{ height: virtualizer.getTotalSize() }}>
          {virtualizer.getVirtualItems().map(({ key, index, start }) => {
            const row = rows[index];
            return (
              <li key={key} ref={virtualizer.measureElement} data-index={index} style={{ top: start }}>
                {row && children(row)}
              </li>
            );
          })}
        </ol>
      </div>
      {!following && (
        <button type="button" className="button follow" onClick={() => setFollowing(true)}>
          <ArrowDownToLine /> Latest
        </button>
      )}
    </div>
  );
}
