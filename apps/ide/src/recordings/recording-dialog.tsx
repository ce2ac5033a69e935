import type { RecordingSummary } from '@driverbench/protocol';
import { Cpu, Download, FlaskConical, type LucideIcon, Network, Play } from 'lucide-react';
import { useDialogs } from '../dialogs/dialogs.tsx';
import { FormDialog } from '../dialogs/form-dialog.tsx';
import { useSession } from '../session/session.ts';
import { useRecordingActions } from './recording-actions.tsx';
import { useRecordingList } from './recording-list.ts';
import { recordingFacts, recordingName } from './recording-wording.ts';
import { WorkDialog } from './work-dialog.tsx';

type Offer = [icon: LucideIcon, label: string, hint: string, run: () => unknown];

/** All that can be done with one recording. */
export function RecordingDialog({ recording: opened }: { recording: RecordingSummary }) {
  const { api } = useSession();
  const { show } = useDialogs();
  const { recordings, refresh } = useRecordingList();
  const actions = useRecordingActions();
  const recording = recordings.find(({ id }) => id === opened.id) ?? opened;
  const { id, status, driver, problem } = recording;

  const download: Offer = [Download, 'Download', 'The recording itself', () => actions.download(id, 'jsonl')];
  const offers: Offer[] = [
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
    <WorkDialog
      title={`Recording: ${recordingName(recording)}`}
      status={<span className="muted">{`${driver} · ${recordingFacts(recording)}`}</span>}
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
        {(problem ? [download] : offers).map(([Icon, label, hint, run]) => (
          <button key={label} type="button" onClick={run}>
            <Icon /> {label} <span className="aside">{hint}</span>
          </button>
        ))}
      </div>
    </WorkDialog>
  );
}
