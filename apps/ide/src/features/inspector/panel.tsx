import { ChevronLeft, ChevronRight, History } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useRef } from 'react';
import { useInspection } from '../../data/trace/inspection.ts';
import { useTrace } from '../../data/trace/live-trace.ts';
import { IconButton } from '../../ui/buttons.tsx';
import { preciseTime } from '../../ui/formatting.ts';
import { EventCard } from './events/event-card.tsx';
import { titleOf } from './events/event-summary.tsx';

interface PanelProps {
  /** The title, and the region's accessible name. */
  name: string;
  /** A few words beside the title, such as a count. */
  summary?: ReactNode;
  tools?: ReactNode;
  /** Whether it shows the rewind point, while there is one. */
  rewinds?: boolean;
  /** Shown in place of the children when it is set. */
  empty?: string | false;
  /** Stays in view under the children, or their placeholder. */
  footer?: ReactNode;
  children: ReactNode;
}

export function Panel({ name, summary, tools, rewinds, empty, footer, children }: PanelProps) {
  const region = useRef<HTMLElement>(null);
  const hasModule = useTrace((trace) => trace.module !== undefined);
  const selection = useTrace((trace) => trace.selection);
  const { deselect, resume } = useInspection();
  const placeholder = hasModule ? empty : 'No module is open.';

  function onKeyDown({ key, target }: KeyboardEvent) {
    if (key !== 'Escape' || target instanceof HTMLInputElement) return;
    if (selection) deselect();
    else resume();
  }

  return (
    <section ref={region} aria-label={name} className="panel" tabIndex={-1} onKeyDown={onKeyDown}>
      <header>
        <h2>{name}</h2>
        <span className="summary">{summary}</span>
        {hasModule && tools}
      </header>
      {rewinds && <RewindBar onResume={() => region.current?.focus()} />}
      <div className="panel-body">{placeholder ? <p className="empty">{placeholder}</p> : children}</div>
      {selection?.panel === name && <EventCard selection={selection} anchor={region} />}
      {hasModule && footer}
    </section>
  );
}

/** Says that a panel shows the past, and leads back. `onResume` can catch the focus that its button loses. */
function RewindBar({ onResume }: { onResume(): void }) {
  const event = useTrace((trace) => trace.rewindPoint?.event);
  const live = useTrace((trace) => trace.live);
  const { step, resume } = useInspection();
  if (!event) return null;

  return (
    <fieldset aria-label="Rewound" className="rewind-bar">
      <History />
      <span className="when">
        <time>{preciseTime(event.time)}</time> {titleOf(event)}
      </span>
      <IconButton icon={ChevronLeft} label="Earlier event" onClick={() => step('earlier')} />
      <IconButton icon={ChevronRight} label="Later event" onClick={() => step('later')} />
      <button
        type="button"
        className="button primary"
        onClick={() => {
          resume();
          onResume();
        }}
      >
        {live ? 'Back to live' : 'Back to the end'}
      </button>
    </fieldset>
  );
}
