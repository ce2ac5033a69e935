import { AudioLines } from 'lucide-react';
import { useDialogs } from '../../ui/dialogs/dialog-host.tsx';
import { SidebarSection } from '../../ui/sidebar-section.tsx';
import { RecordingDialog, recordingDetails, recordingName } from './recording-dialog.tsx';
import { useRecordingList } from './recording-list.tsx';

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
              <span className="aside">{recordingDetails(recording)}</span>
            </button>
          </li>
        ))}
      </ul>
    </SidebarSection>
  );
}
