import './panels.css';
import './inspector.css';
import { type KeyboardEvent, type ReactNode, useRef } from 'react';
import { useInspection } from '../trace/inspection.ts';
import { useTrace } from '../trace/live-trace.ts';
import { EventCard } from './cause/event-card.tsx';
import { RewindBar } from './rewind-bar.tsx';

interface PanelProps {
  /** The title, and the region's accessible name. */
  name: string;
  /** A few words beside the title, such as a count. */
  summary?: ReactNode;
  tools?: ReactNode;
  /** Whether it shows the moment that the trace is rewound to. */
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
