import type { MadeFile, RecordingRequest } from '@driverbench/protocol';
import { useWorkingSet } from '../../data/documents/working-set.ts';
import { useSession } from '../../data/server/session.ts';
import { useDialogs } from '../../ui/dialogs/dialog-host.tsx';
import { messageOf } from '../../ui/errors.ts';
import { GenerateDialog } from './generate-dialog.tsx';
import { useRecordingList } from './recording-list.tsx';
import { ReplayDialog } from './replay-dialog.tsx';
import { TaskDialog } from './task-dialog.tsx';

/** A recording's id, or a range of traffic to save as one first. */
export type Source = string | RecordingRequest;

/** What can be done with recordings. Each shows its own failure. */
export function useRecordingActions() {
  const { api, server } = useSession();
  const { documents, tabs } = useWorkingSet();
  const { refresh } = useRecordingList();
  const { show } = useDialogs();

  const idOf = async (source: Source) =>
    typeof source === 'string' ? source : (await api.record(source).finally(refresh)).id;

  /** Says whether it worked. */
  async function attempt(title: string, task: Promise<unknown>): Promise<boolean> {
    const failure = await task.then(() => undefined, messageOf);
    await refresh();
    if (failure) show(<TaskDialog title={title} failure={failure} />);
    return !failure;
  }

  async function open(generated: MadeFile): Promise<MadeFile> {
    if (!generated.line) return generated;
    // A file that is open has to have its new lines before the cursor can go to one.
    await documents.sync(server.getState().files ?? []);
    tabs.getState().open(generated.file);
    return generated;
  }

  function makeSpec(source: Source | Promise<string>, evenIfFailing = false): void {
    const id = source instanceof Promise ? source : idOf(source);
    const task = id.then((each) => api.makeSpec(each, evenIfFailing)).then(open);
    show(
      <GenerateDialog key={`${evenIfFailing}`} kind="spec" task={task} onForce={() => makeSpec(id, true)} />,
    );
  }

  async function download(id: string, format: 'jsonl' | 'pcapng'): Promise<void> {
    const href = URL.createObjectURL(await api.recordingFile(id, format));
    Object.assign(document.createElement('a'), { href, download: `${id}.${format}` }).click();
    URL.revokeObjectURL(href);
  }

  return {
    makeSpec,
    record: (request: RecordingRequest) => attempt('Cannot record', api.record(request)),
    stop: (id: string) => attempt('Cannot stop the recording', api.stopRecording(id)),
    download: (id: string, format: 'jsonl' | 'pcapng') => attempt('Cannot download', download(id, format)),
    makeSimulator: (source: Source) =>
      show(<GenerateDialog kind="simulator" task={idOf(source).then(api.makeSimulator).then(open)} />),
    replay: (id: string) => show(<ReplayDialog task={api.replay(id)} />),
  };
}
