import { ChevronLeft, ChevronRight, History } from 'lucide-react';
import { useInspection } from '../trace/inspection.ts';
import { useTrace } from '../trace/live-trace.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { preciseTime } from '../ui/wording.ts';
import { titleOf } from './cause/event-wording.ts';

/** Says that a panel shows the past, and leads back. `onResume` can catch the focus that its button loses. */
export function RewindBar({ onResume }: { onResume(): void }) {
  const event = useTrace((trace) => trace.moment?.event);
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
