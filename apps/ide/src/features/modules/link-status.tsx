import type { Link } from '@driverbench/protocol';
import { useEffect, useState } from 'react';
import { useOnline } from '../../data/server/session.ts';
import { useTrace } from '../../data/trace/live-trace.ts';

const PHASE_LABELS: Record<Exclude<Link['phase'], 'none' | 'down'>, string> = {
  idle: 'Idle until there is a command for',
  connecting: 'Connecting to',
  waiting: 'Waiting for a greeting from',
  open: 'Connected to',
};

export function LinkStatus() {
  const link = useTrace((trace) => trace.module?.link);
  const online = useOnline();
  if (!link || link.phase === 'none') return null;

  if (link.phase !== 'down') {
    return (
      <p className="link-status">
        <span>
          {/* Only a developer is told the address. */}
          {PHASE_LABELS[link.phase]}{' '}
          {link.address ? <span className="mono">{link.address}</span> : 'the device'}
        </span>
      </p>
    );
  }
  return (
    <p className="link-status">
      <span className="badge tone-warn" title={link.address}>
        no link
      </span>
      <span className="reason" title={link.reason.message}>
        {link.reason.message}
      </span>
      {online && <Countdown key={link.retryAt} until={link.retryAt} />}
    </p>
  );
}

function Countdown({ until }: { until: number }) {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 250);
    return () => clearInterval(timer);
  }, []);

  return <span role="timer">Next try in {Math.max(0, Math.ceil((until - now) / 1000))} s</span>;
}
