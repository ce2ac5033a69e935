import type { RecordingSummary } from '@driverbench/protocol';
import { Cpu, Download, FlaskConical, type LucideIcon, Network, Play } from 'lucide-react';
import { useSession } from '../../data/server/session.ts';
import { useDialogs } from '../../ui/dialogs/dialog-host.tsx';
import { FormDialog } from '../../ui/dialogs/form-dialog.tsx';
import { clockTime, duration } from '../../ui/formatting.ts';
import { useRecordingActions } from './recording-actions.tsx';
import { useRecordingList } from './recording-list.tsx';
import { TaskDialog } from './task-dialog.tsx';

type Action = [icon: LucideIcon, label: string, hint: string, run: () => unknown];

/** All that can be done with one recording. */
export function RecordingDialog({ recording: opened }: { recording: RecordingSummary }) {
  const { api } = useSession();
  const { show } = useDialogs();
  const { recordings, refresh } = useRecordingList();
  const actions = useRecordingActions();
  const recording = recordings.find(({ id }) => id === opened.id) ?? opened;
  const { id, status, driver, problem } = recording;

  const download: Action = [
    Download,
    'Download',
    'The recording itself',
    () => actions.download(id, 'jsonl'),
  ];
  const choices: Action[] = [
    [FlaskConical, 'Make spec', 'A test of this conversation', () => actions.makeSpec(id)],
    [Cpu, 'Make simulator', 'A device that answers the same', () => actions.makeSimulator(id)],
    [Play, 'Replay', 'See where the driver now differs', () => actions.replay(id)],
    [Network, 'Export pcapng', 'For Wireshark or tshark', () => actions.download(id, 'pcapng')],
    download,
  ];
  const confirmDelete = () =>
    show(
      <FormDialog
        title="Delete the recording?"
        action="Delete"
        onSubmit={() => api.deleteRecording(id).then(refresh)}
      >
        <p>This deletes “{recordingName(recording)}” for good. Specs and simulators made from it stay.</p>
      </FormDialog>,
    );

  return (
    <TaskDialog
      title={`Recording: ${recordingName(recording)}`}
      status={<span className="muted">{`${driver} · ${recordingDetails(recording)}`}</span>}
      failure={problem}
      actions={
        <>
          {status === 'recording' && (
            <button type="button" className="button primary" onClick={() => actions.stop(id)}>
              Stop
            </button>
          )}
          <button type="button" className="button" onClick={confirmDelete}>
            Delete
          </button>
        </>
      }
    >
      <div className="choices">
        {(problem ? [download] : choices).map(([Icon, label, hint, run]) => (
          <button key={label} type="button" onClick={run}>
            <Icon /> {label} <span className="aside">{hint}</span>
          </button>
        ))}
      </div>
    </TaskDialog>
  );
}

const STATUS_LABELS: Partial<Record<RecordingSummary['status'], string>> = {
  recording: 'Recording',
  'size-limit': 'Stopped at the size limit',
  'module-removed': 'Stopped with its module',
  'server-stopped': 'Stopped with the server',
  interrupted: 'Interrupted',
  unreadable: 'Unreadable',
};

/** How the server ends the id of a recording that it makes. */
const GENERATED_ID = /-\d{8}T\d{6}-[0-9a-f]{4}$/;

/** `amp, 14:03:09`, with the day if that is not today. A file that someone has named goes by that name. */
export function recordingName({ module, id, time }: RecordingSummary): string {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  const day = isToday ? '' : `${date.toLocaleDateString('en-GB', { day: 'numeric', month: 'short' })} `;
  return module && GENERATED_ID.test(id) ? `${module}, ${day}${clockTime(time)}` : id;
}

/** `12.5 s · 3 KiB` */
export function recordingDetails({ status, size, duration: length }: RecordingSummary): string {
  const span =
    length !== undefined && (length < 120_000 ? duration(length) : `${Math.round(length / 60_000)} min`);
  const sizeText =
    size < 1024 ** 2 ? `${Math.ceil(size / 1024)} KiB` : `${(size / 1024 ** 2).toFixed(1)} MiB`;
  return [STATUS_LABELS[status], span, sizeText].filter(Boolean).join(' · ');
}
