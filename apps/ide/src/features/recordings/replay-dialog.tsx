import type { Difference, ReplayReport } from '@driverbench/protocol';
import { usePromise } from '../../data/server/request.ts';
import { count, duration } from '../../ui/formatting.ts';
import { TaskDialog } from './task-dialog.tsx';

export function ReplayDialog({ task }: { task: Promise<ReplayReport> }) {
  const { value: report, failure } = usePromise(task);
  const differences = report?.differences ?? [];
  return (
    <TaskDialog
      title="Replay"
      status={report ? summaryOf(report) : 'Playing the recording to the saved driver…'}
      failure={failure}
      notes={report?.notes}
      wide={differences.length > 0}
    >
      {differences.length > 0 && (
        <table aria-label="Differences">
          <thead>
            <tr>
              {['At', 'After', 'What', 'Recorded', 'Now'].map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {differences.map((difference, index) => (
              <DifferenceRow key={index} {...difference} />
            ))}
          </tbody>
        </table>
      )}
    </TaskDialog>
  );
}

function DifferenceRow({ at, during, kind, subject, recorded, replayed }: Difference) {
  const what = { send: 'Sent', state: `state.${subject}`, result: `${subject}()`, error: 'Exception' }[kind];
  const nothing = <span className="muted">nothing</span>;
  return (
    <tr>
      <td className="muted">{duration(at)}</td>
      <td className="mono">{during}</td>
      <td>{what}</td>
      <td className="mono">{recorded ?? nothing}</td>
      <td className="mono tone-error">{replayed ?? nothing}</td>
    </tr>
  );
}

function summaryOf({ differences, compared, edited }: ReplayReport): string {
  const checks = count(compared, 'comparison');
  if (differences.length === 0)
    return `The driver does what it did then, in ${checks} of its sends, state and results.`;
  const cause = edited ? '' : ' Its code is the same, so look for a counter, the time or an earlier call.';
  return `${count(differences.length, 'difference')} in ${checks}.${cause}`;
}
