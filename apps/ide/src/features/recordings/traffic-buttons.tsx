import { CircleDot, CircleStop, Save } from 'lucide-react';
import type { Command, SlotProps } from '../../data/registry.tsx';
import { useTrace } from '../../data/trace/live-trace.ts';
import { IconButton } from '../../ui/buttons.tsx';
import { useDialogs } from '../../ui/dialogs/dialog-host.tsx';
import { useRecordingActions } from './recording-actions.tsx';
import { RecordingDialog } from './recording-dialog.tsx';
import { useRecordingList } from './recording-list.tsx';

/** Starts recording the open module, or stops and offers what to do next. */
function useRecordCommand(): Command & { isRecording: boolean } {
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

export function useRecordingCommands(): Command[] {
  return [useRecordCommand()];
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

/** What can be made of the rows that are selected in Traffic. */
export function RangeButtons({ module, range, onClear }: SlotProps['traffic.range']) {
  const { makeSpec, makeSimulator, record } = useRecordingActions();
  const source = { module, range };
  return (
    <>
      <button type="button" className="button" onClick={() => makeSpec(source)}>
        Make spec
      </button>
      <button type="button" className="button" onClick={() => makeSimulator(source)}>
        Make simulator
      </button>
      <IconButton icon={Save} label="Save as a recording" onClick={() => record(source).then(onClear)} />
    </>
  );
}
