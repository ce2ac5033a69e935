import { defaultRangeExtractor, type Range, useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDownToLine } from 'lucide-react';
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useCallback,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';

const ROW_HEIGHT = 20;
/** How far each key moves the pick, in rows. */
const MOVES: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

interface TailListProps<Row> {
  label: string;
  rows: Row[];
  /** The `seq` of the row that is picked. */
  picked?: number | undefined;
  /** Lets rows be picked, by a click or with the arrow keys. */
  onPick?(seq: number): void;
  /** The rows that are marked, by the `seq` of the first and the last. */
  range?: { from: number; through: number } | undefined;
  /** Takes the place of `onPick` while Shift is held. */
  onExtend?: ((seq: number) => void) | undefined;
  children(row: Row, index: number): ReactNode;
}

/** A virtualised list that keeps its newest row in view, until the reader scrolls up or picks a row. */
export function TailList<Row extends { seq: number }>({
  label,
  rows,
  picked,
  onPick,
  range,
  onExtend,
  children,
}: TailListProps<Row>) {
  const scroller = useRef<HTMLDivElement>(null);
  const lastTop = useRef(0);
  const [atEnd, setAtEnd] = useState(true);
  const pickedIndex = picked === undefined ? -1 : rows.findLastIndex(({ seq }) => seq === picked);
  const following = atEnd && pickedIndex < 0;
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    getItemKey: useCallback((index: number) => rows[index]?.seq ?? index, [rows]),
    estimateSize: () => ROW_HEIGHT,
    // Holds the reader's place while the oldest rows are dropped.
    anchorTo: 'end',
    overscan: 4,
    rangeExtractor: following ? tailRange : defaultRangeExtractor,
  });

  // A new pick is scrolled to, but not a pick that other rows move.
  useLayoutEffect(() => {
    if (pickedIndex >= 0) virtualizer.scrollToIndex(pickedIndex);
  }, [picked]);

  function follow() {
    if (!following || !scroller.current) return;
    scroller.current.scrollTop = scroller.current.scrollHeight;
    lastTop.current = scroller.current.scrollTop;
  }
  useLayoutEffect(follow);

  // A resize renders nothing unless it changes which rows are in view.
  const onResize = useEffectEvent((element: HTMLElement) => {
    if (following) follow();
    // The dock takes a hidden or moved panel out of the page, which scrolls it to the top with no event.
    // The virtualiser's offset allows for rows dropped since, but is 0 if a scroll had yet to settle.
    else if (element.scrollTop === 0) element.scrollTop = virtualizer.scrollOffset || lastTop.current;
  });
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const observer = new ResizeObserver(() => onResize(element));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  function onScroll({ scrollTop, scrollHeight, clientHeight }: HTMLElement) {
    // New rows also leave the end behind, so only a move upwards counts as the reader's.
    if (scrollHeight - scrollTop - clientHeight < ROW_HEIGHT / 2) setAtEnd(true);
    else if (scrollTop < lastTop.current) setAtEnd(false);
    lastTop.current = scrollTop;
  }

  function onClick({ shiftKey, target }: MouseEvent, { seq }: Row) {
    if (shiftKey && onExtend) {
      // The browser has taken the same click for a selection of text.
      getSelection()?.removeAllRanges();
      onExtend(seq);
    } else if (isPlainClick(target)) onPick?.(seq);
  }

  function onKeyDown(event: KeyboardEvent) {
    const move = MOVES[event.key];
    if (!onPick || move === undefined) return;
    const index = Math.max(
      0,
      Math.min(rows.length - 1, (pickedIndex < 0 ? rows.length : pickedIndex) + move),
    );
    const row = rows[index];
    if (!row) return;
    event.preventDefault();
    ((event.shiftKey && onExtend) || onPick)(row.seq);
  }

  return (
    <div className="tail-list">
      <div
        ref={scroller}
        role="log"
        aria-live="off"
        aria-label={label}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: rows come and go as it scrolls, so the focus stays here.
        tabIndex={0}
        className="scroller"
        onScroll={(event) => onScroll(event.currentTarget)}
        onKeyDown={onKeyDown}
      >
        <ol aria-label={label} style={{ height: virtualizer.getTotalSize() }}>
          {virtualizer.getVirtualItems().map(({ key, index, start }) => {
            const row = rows[index];
            return (
              row && (
                // biome-ignore lint/a11y/useKeyWithClickEvents: the scroller takes the keys.
                <li
                  key={key}
                  ref={virtualizer.measureElement}
                  data-index={index}
                  style={{ top: start }}
                  aria-current={
                    row.seq === picked ||
                    (range && row.seq >= range.from && row.seq <= range.through) ||
                    undefined
                  }
                  onClick={(event) => onClick(event, row)}
                >
                  {children(row, index)}
                </li>
              )
            );
          })}
        </ol>
      </div>
      {!atEnd && pickedIndex < 0 && (
        <button type="button" className="button follow" onClick={() => setAtEnd(true)}>
          <ArrowDownToLine /> Latest
        </button>
      )}
    </div>
  );
}

/** The rows that will be in view once the list has scrolled to its end. Those in view until then are never seen. */
function tailRange(range: Range): number[] {
  const ahead = range.count - 1 - range.endIndex;
  return defaultRangeExtractor({ ...range, startIndex: range.startIndex + ahead, endIndex: range.count - 1 });
}

/** Not on a control of the row's own, and not the end of a drag that selected text. */
function isPlainClick(target: EventTarget): boolean {
  if (!(target instanceof Element) || target.closest('button, summary')) return false;
  const selection = getSelection();
  return !selection || selection.isCollapsed || !selection.containsNode(target, true);
}
