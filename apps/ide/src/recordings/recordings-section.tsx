import { AudioLines } from 'lucide-react';
import { useDialogs } from '../dialogs/dialogs.tsx';
import { SidebarSection } from '../workbench/sidebar-section.tsx';
import { RecordingDialog } from './recording-dialog.tsx';
import { useRecordingList } from './recording-list.ts';
import { recordingFacts, recordingName } from './recording-wording.ts';

export function RecordingsSection() {
  const { recordings } = useRecordingList();
  const { show } = useDialogs();
  return (
    <SidebarSection name="Recordings">
      {recordings.length === 0 && (
        <p className="muted">None yet. A module's Traffic has the Record button.</p>
      )}
      <ul>
        {recordings.map((recording) => (
          <li key={recording.id}>
            <button
              type="button"
              className="item module"
              onClick={() => show(<RecordingDialog recording={recording} />)}
            >
              {recording.status === 'recording' ? <span className="dot tone-error" /> : <AudioLines />}
              <span className="name">{recordingName(recording)}</span>
              <span className="aside">{recordingFacts(recording)}</span>
            </button>
          </li>
        ))}
      </ul>
    </SidebarSection>
  );
}
