import type { QueuedCommand } from '@driverbench/protocol';
import { memo, type ReactNode } from 'react';
import { isRoutine, type SettledCommand } from '../../data/trace/command-history.ts';
import { usePicking, useRewoundTrace } from '../../data/trace/inspection.ts';
import { Bytes } from '../../ui/bytes.tsx';
import { count, duration } from '../../ui/formatting.ts';
import { droppedNote, OmissionNotes } from '../../ui/panel-parts.tsx';
import { Panel } from './panel.tsx';

const NAME = 'Queue';
const SHOWN_WAITING = 100;

const PLACEHOLDERS = {
  device: 'Commands from this.send() appear here.',
  service: 'Requests from this.get(), this.post() and the like appear here.',
  logic: 'Logic has no queue. Its calls go straight to other modules.',
};

function useQueue() {
  const queue = useRewoundTrace((trace) => trace.module?.queue) ?? [];
  const settled = useRewoundTrace((trace) => trace.commands.settled);
  const total = useRewoundTrace((trace) => trace.commands.total);
  const waiting = queue.filter(({ phase }) => phase === 'queued').length;
  const summary = queue.length === 0 ? 'idle' : `${queue.length - waiting} in flight, ${waiting} waiting`;
  const notes = [
    queue.length > SHOWN_WAITING && `${count(queue.length - SHOWN_WAITING, 'more command')} waiting`,
    droppedNote(total - settled.length, 'outcome'),
  ];
  return { open: queue.slice(0, SHOWN_WAITING), recent: settled.toReversed(), summary, notes };
}

export function QueuePanel() {
  const { open, recent, summary, notes } = useQueue();
  const kind = useRewoundTrace((trace) => trace.module?.kind ?? 'device');
  const empty = open.length + recent.length === 0;

  return (
    <Panel
      name={NAME}
      rewinds={kind !== 'logic'}
      summary={!empty && summary}
      empty={empty && PLACEHOLDERS[kind]}
      footer={<OmissionNotes notes={notes} />}
    >
      <ol aria-label="Commands" className="commands">
        {open.map((command) => (
          <Open key={`open ${command.id}`} command={command} />
        ))}
        {recent.map((outcome) => (
          <Outcome key={outcome.seq} outcome={outcome} />
        ))}
      </ol>
    </Panel>
  );
}

function Open({ command }: { command: QueuedCommand }) {
  const seq = useRewoundTrace((trace) => trace.commands.open.get(command.id)?.seq);
  const isSent = command.phase === 'sent';
  return (
    <Row
      seq={seq}
      tone={isSent ? 'tone-accent' : 'muted'}
      phase={isSent ? 'in flight' : 'waiting'}
      command={command}
    />
  );
}

const Outcome = memo(function Outcome({
  outcome: { seq, command, error, latency },
}: {
  outcome: SettledCommand;
}) {
  const tone = !error ? 'tone-ok' : isRoutine(error) ? 'muted' : 'tone-error';
  return (
    <Row seq={seq} tone={tone} phase={error?.code ?? 'done'} command={command}>
      {latency !== undefined && duration(latency)}
    </Row>
  );
});

interface RowProps {
  /** The event that picking the row selects. */
  seq: number | undefined;
  tone: string;
  phase: string;
  command: QueuedCommand | undefined;
  children?: ReactNode;
}

function Row({ seq, tone, phase, command, children }: RowProps) {
  const { picked, onPick } = usePicking(NAME);
  return (
    <li className="row" aria-current={(seq !== undefined && seq === picked) || undefined}>
      <button
        type="button"
        className={`tag pick ${tone}`}
        title="Show its causes and effects"
        disabled={seq === undefined}
        onClick={() => seq && onPick(seq)}
      >
        {phase}
      </button>
      <span className="message">
        {command ? <Bytes hex={command.data} /> : <span className="muted">an earlier command</span>}{' '}
        <span className="aside">{command && notesOn(command)}</span>
      </span>
      {command && <span className="aside">priority {command.priority}</span>}
      <span className="aside latency">{children}</span>
    </li>
  );
}

function notesOn({ name, tries, match, gathered, longPoll }: QueuedCommand): string {
  const notes = [
    name,
    longPoll && 'long poll',
    match && 'by match',
    gathered && `${count(gathered, 'frame')} gathered`,
    tries > 1 && `try ${tries}`,
  ];
  return notes.filter(Boolean).join(', ');
}
