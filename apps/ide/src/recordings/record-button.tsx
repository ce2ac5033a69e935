import { CircleDot, CircleStop } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { useDialogs } from '../dialogs/dialogs.tsx';
import { useTrace } from '../trace/live-trace.ts';
import { useRecordingActions } from './recording-actions.tsx';
import { RecordingDialog } from './recording-dialog.tsx';
import { useRecordingList } from './recording-list.ts';

/** Starts recording the open module, or stops and offers what to do next. */
export function useRecordCommand(): Command & { isRecording: boolean } {
  const module = useTrace(({ live, module }) => (live && module?.kind !== 'logic' ? module?.id : undefined));
  const active = useRecordingList().recordings.find(
    (each) => each.status === 'recording' && each.module === module,
  );
  const actions = useRecordingActions();
  const { show } = useDialogs();

  function run() {
    if (!active) return module && actions.record({ module });
    return actions.stop(active.id).then((stopped) => stopped && show(<RecordingDialog recording={active} />));
  }
  return {
    name: active ? 'Stop recording' : 'Record traffic',
    disabled: !module,
    isRecording: !!active,
    run,
  };
}

export function RecordButton() {
  const { name, isRecording, run } = useRecordCommand();
  return (
    <button
      type="button"
      className={`icon-button ${isRecording ? 'recording' : ''}`}
      aria-label={name}
      title={name}
      onClick={run}
    >
      {isRecording ? <CircleStop /> : <CircleDot />}
    </button>
  );
}
