import './panels.css';
import type { ReactNode } from 'react';
import { useTrace } from '../trace/live-trace.ts';

interface PanelProps {
  /** The title, and the region's accessible name. */
  name: string;
  /** A few words beside the title, such as a count. */
  summary?: ReactNode;
  tools?: ReactNode;
  /** Shown in place of the children when it is set. */
  empty?: string | false;
  children: ReactNode;
}

export function Panel({ name, summary, tools, empty, children }: PanelProps) {
  const hasModule = useTrace((trace) => trace.module !== undefined);
  const placeholder = hasModule ? empty : 'No module is open.';

  return (
    <section aria-label={name} className="panel">
      <header>
        <h2>{name}</h2>
        <span className="summary">{summary}</span>
        {tools}
      </header>
      <div className="panel-body">{placeholder ? <p className="empty">{placeholder}</p> : children}</div>
    </section>
  );
}
