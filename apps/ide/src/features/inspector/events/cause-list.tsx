import type { TraceEvent } from '@driverbench/protocol';
import { type ReactNode, useMemo } from 'react';
import { causeChain, effectsOf } from '../../../data/trace/cause-chain.ts';
import type { EventHistory } from '../../../data/trace/event-history.ts';
import { useInspection } from '../../../data/trace/inspection.ts';
import { useTrace } from '../../../data/trace/live-trace.ts';
import { count, duration, preciseTime } from '../../../ui/formatting.ts';
import { EventSummary, titleOf } from './event-summary.tsx';

const CUTS = { forgotten: 'What came before has left the trace.', long: 'The chain goes further back.' };

interface CauseProps {
  event: TraceEvent;
  history: EventHistory;
}

/** What led to an event, and what it led to. */
export function CauseList({ event, history }: CauseProps) {
  const { steps, cut } = useMemo(() => causeChain(history, event), [history, event]);
  const { effects, more } = useMemo(() => effectsOf(history, event), [history, event]);
  const unwatched = event.type === 'state' && !event.source && event.key !== 'connected';

  return (
    <>
      <Steps label="Causes" steps={steps} event={event} history={history}>
        {cut && CUTS[cut]}{' '}
        {unwatched && 'Its line was not recorded: nobody was watching, or writes came in a flood.'}
      </Steps>
      {effects.length > 0 && (
        <Steps label="Effects" steps={effects} event={event} history={history}>
          {more > 0 && `And ${count(more, 'more event')}.`}
        </Steps>
      )}
    </>
  );
}

function Steps({
  label,
  steps,
  event,
  history,
  children,
}: CauseProps & { label: string; steps: TraceEvent[]; children: ReactNode }) {
  const { rewind } = useInspection();
  const rewoundTo = useTrace((trace) => trace.rewindPoint?.event.seq);
  const offsetOf = ({ seq, time }: TraceEvent) =>
    seq === event.seq
      ? preciseTime(time)
      : `${Math.round(time - event.time) < 0 ? '−' : '+'}${duration(Math.abs(time - event.time))}`;

  return (
    <>
      <h3>{label}</h3>
      <ol aria-label={label} className="steps">
        {steps.map((step) => (
          <li key={step.seq} className="row" aria-current={step.seq === rewoundTo || undefined}>
            <button
              type="button"
              className="tag"
              title="Rewind to this step"
              onClick={() => rewind(step.seq)}
            >
              {titleOf(step)}
            </button>
            <EventSummary event={step} history={history} />
            <span className="aside">{offsetOf(step)}</span>
          </li>
        ))}
      </ol>
      <p className="footnote">{children}</p>
    </>
  );
}
