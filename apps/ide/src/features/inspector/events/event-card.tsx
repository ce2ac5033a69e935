import { History, X } from 'lucide-react';
import { type CSSProperties, type RefObject, useLayoutEffect, useRef } from 'react';
import { eventAt } from '../../../data/trace/event-history.ts';
import { legsOf } from '../../../data/trace/exchanges.ts';
import { useInspection } from '../../../data/trace/inspection.ts';
import { useTrace } from '../../../data/trace/live-trace.ts';
import type { Selection } from '../../../data/trace/module-trace.ts';
import { IconButton } from '../../../ui/buttons.tsx';
import { Bytes } from '../../../ui/bytes.tsx';
import { count } from '../../../ui/formatting.ts';
import { CauseList } from './cause-list.tsx';
import { ExchangeDetail } from './exchange-detail.tsx';
import { KeyHistoryView } from './key-history-view.tsx';

type Anchor = RefObject<HTMLElement | null>;

/** As a popover it is drawn over everything, yet follows its panel in the order of the Tab key. */
function usePopover(anchor: Anchor, selection: Selection) {
  const card = useRef<HTMLDivElement>(null);
  /** What had the focus when the card last got a selection from outside itself. The focus goes back there. */
  const opener = useRef<Element>(null);
  useLayoutEffect(() => {
    if (selection && !card.current?.contains(document.activeElement)) opener.current = document.activeElement;
  }, [selection]);

  useLayoutEffect(() => {
    const [element, panel] = [card.current, anchor.current];
    if (!element || !panel) return;
    const place = () => {
      const lengths = placeBeside(panel.getBoundingClientRect(), { width: innerWidth, height: innerHeight });
      element.removeAttribute('style');
      for (const [name, pixels] of Object.entries(lengths))
        Object.assign(element.style, { [name]: `${pixels}px` });
    };
    place();
    element.showPopover();
    const observer = new ResizeObserver(place);
    observer.observe(panel);
    return () => {
      observer.disconnect();
      if (element.contains(document.activeElement) && opener.current instanceof HTMLElement)
        opener.current.focus();
    };
  }, [anchor]);
  return card;
}

/** All that is known of the selected event, beside the panel that it was picked in. */
export function EventCard({ selection, anchor }: { selection: Selection; anchor: Anchor }) {
  const { seq, key, held } = selection;
  const card = usePopover(anchor, selection);
  const { deselect, rewind } = useInspection();
  // The trace as it is now may have more to tell, such as a response.
  const history = useTrace((trace) => (eventAt(trace.history, seq) ? trace : held).history);
  const exchanges = useTrace(
    (trace) => (trace.exchanges.some((each) => each.seq === seq) ? trace : held).exchanges,
  );
  const event = eventAt(history, seq);
  const legs = seq === undefined ? [] : legsOf(exchanges, seq);

  return (
    <div ref={card} popover="manual" role="dialog" aria-label="Cause and effect" className="event-card">
      <div className="card-head">
        <h2>Cause and effect</h2>
        <span className="summary mono">{key}</span>
        {event && (
          <button type="button" className="button" onClick={() => rewind(seq)}>
            <History /> Rewind to here
          </button>
        )}
        <IconButton icon={X} label="Close" onClick={deselect} />
      </div>
      {legs.length > 0 && <ExchangeDetail key={seq} legs={legs} picked={seq} history={history} />}
      {event ? (
        <CauseList event={event} history={history} />
      ) : (
        <p className="footnote">
          {key === undefined ? 'This event' : 'This change'} is older than the trace, so its causes are gone.
        </p>
      )}
      {event && 'data' in event && (
        <>
          <h3>{count(event.data.length / 2, 'byte')} in hex</h3>
          <p className="row">
            <Bytes key={seq} hex={event.data} format="hex" />
          </p>
        </>
      )}
      {key !== undefined && <KeyHistoryView name={key} picked={seq} />}
    </div>
  );
}

const WIDTH = 520;
const MARGIN = 8;
/** The least height that is worth opening into. */
const MIN_HEIGHT = 320;

type Box = Pick<DOMRect, 'left' | 'right' | 'top' | 'bottom'>;

/** Where a card goes so as to leave its panel in view, wherever that has been docked. */
function placeBeside(panel: Box, page: { width: number; height: number }): CSSProperties {
  const width = Math.min(WIDTH, page.width - 2 * MARGIN);
  const within = (left: number) => Math.max(MARGIN, Math.min(left, page.width - width - MARGIN));
  const isLeftFree = panel.left >= width + 2 * MARGIN;
  const isAtRightEdge = panel.right > page.width - width / 4;

  // Above a panel at the right edge are other panels, which a rewind is meant to show.
  if (panel.top >= MIN_HEIGHT && !(isAtRightEdge && isLeftFree)) {
    const bottom = page.height - panel.top + MARGIN;
    return { width, left: within(panel.left + MARGIN), bottom, maxHeight: panel.top - 6 * MARGIN };
  }
  const left = within(isLeftFree ? panel.left - width - MARGIN : panel.right + MARGIN);
  const top = Math.min(panel.top + MARGIN, page.height / 4);
  return { width, left, top, maxHeight: Math.max(MIN_HEIGHT, page.height * 0.65 - top) };
}
