import type { QueuedCommand } from '@driverbench/protocol';
import type { SettledCommand } from '../trace/command-history.ts';
import { useTrace } from '../trace/live-trace.ts';
import { Bytes } from '../ui/bytes.tsx';
import { duration } from '../ui/wording.ts';
import { Panel } from './panel.tsx';

const SHOWN_WAITING = 100;

function useQueue() {
  const queue = useTrace((trace) => trace.module?.queue) ?? [];
  const settled = useTrace((trace) => trace.commands.settled);
  const waiting = queue.filter(({ phase }) => phase === 'queued').length;
  const summary = queue.length === 0 ? 'idle' : `${queue.length - waiting} in flight, ${waiting} waiting`;
  return { open: queue.slice(0, SHOWN_WAITING), recent: settled.toReversed(), summary };
}

export function QueuePanel() {
  const { open, recent, summary } = useQueue();
  const empty = open.length + recent.length === 0;

  return (
    <Panel name="Queue" summary={!empty && summary} empty={empty && 'Commands from this.send() appear here.'}>
      <ol aria-label="Commands">
        {open.map((command) => (
          <li key={`open ${command.id}`} className="row">
            <span className={command.phase === 'sent' ? 'tag tone-accent' : 'tag muted'}>
              {command.phase === 'sent' ? 'in flight' : 'waiting'}
            </span>
            <Command command={command} />
            <span className="aside">priority {command.priority}</span>
          </li>
        ))}
        {recent.map((outcome) => (
          <Outcome key={outcome.seq} outcome={outcome} />
        ))}
      </ol>
    </Panel>
  );
}

function Outcome({ outcome: { command, error, latency } }: { outcome: SettledCommand }) {
  return (
    <li className="row" title={error?.message}>
      <span className={error ? 'tag tone-error' : 'tag tone-ok'}>{error?.code ?? 'done'}</span>
      {command ? <Command command={command} /> : <span className="message muted">an earlier command</span>}
      {latency !== undefined && <span className="aside">{duration(latency)}</span>}
    </li>
  );
}

function Command({ command: { data, name, tries } }: { command: QueuedCommand }) {
  return (
    <span className="message">
      <Bytes hex={data} />{' '}
      <span className="aside">{[name, tries > 1 && `try ${tries}`].filter(Boolean).join(', ')}</span>
    </span>
  );
}
