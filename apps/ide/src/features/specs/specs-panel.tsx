import { ListChecks, Play } from 'lucide-react';
import { SourceLink } from '../../data/documents/source-link.tsx';
import { useTabs } from '../../data/documents/working-set.ts';
import { ServerIconButton } from '../../data/server/server-button.tsx';
import { Notice } from '../../ui/notice.tsx';
import {
  glyphOf,
  isInRuns,
  type SpecStatus,
  useRunSpecs,
  useSpecStatuses,
  useSpecs,
} from './spec-context.ts';
import { TraceButton } from './spec-trace.tsx';

function countsOf(statuses: SpecStatus[]): string {
  const fresh = statuses.filter(({ stale }) => !stale);
  const failed = fresh.filter(({ outcome }) => outcome.failure).length;
  const counts = { failed, passed: fresh.length - failed, stale: statuses.length - fresh.length };
  return Object.entries(counts)
    .flatMap(([word, amount]) => (amount > 0 ? `${amount} ${word}` : []))
    .join(', ');
}

export function SpecsPanel() {
  const statuses = useSpecStatuses();
  const isRunning = useSpecs((state) => state.running.length > 0);
  const problem = useSpecs((state) => state.problem);
  const run = useRunSpecs();
  const filesOf = (some: SpecStatus[]) => some.map(({ outcome }) => outcome.file).sort();
  // Files with a failure come first.
  const files = new Set([
    ...filesOf(statuses.filter(({ outcome }) => outcome.failure)),
    ...filesOf(statuses),
  ]);

  return (
    <section aria-label="Specs" className="panel specs">
      <header>
        <h2>Specs</h2>
        <span role="status" className="summary">
          {isRunning ? 'Running…' : countsOf(statuses)}
        </span>
        <ServerIconButton icon={ListChecks} label="Run all specs" onClick={() => run({})} />
      </header>
      {problem && <Notice tone="warn">{problem}</Notice>}
      <div className="panel-body">
        {files.size === 0 && !isRunning && !problem && (
          <p className="empty">
            A spec plays the device, and checks what the driver does. Write NAME.spec.ts beside a driver, and
            run it from the editor's gutter.
          </p>
        )}
        {[...files].map((file) => (
          <div key={file}>
            <div className="row spec-file">
              <h3>{file}</h3>
              <ServerIconButton icon={Play} label={`Run ${file}`} onClick={() => run({ file })} />
            </div>
            <ul aria-label={file}>
              {statuses
                .filter(({ outcome }) => outcome.file === file)
                .map((status) => (
                  <SpecRow key={`${status.line} ${status.outcome.name}`} status={status} />
                ))}
            </ul>
          </div>
        ))}
      </div>
    </section>
  );
}

function SpecRow({ status }: { status: SpecStatus }) {
  const { outcome, line, stale } = status;
  const { file, name, source, failure, notes } = outcome;
  const reveal = useTabs((tabs) => tabs.reveal);
  const isRunning = useSpecs(({ running }) => isInRuns(running, file, line));
  const { label, icon: Icon, className } = glyphOf([status], isRunning);
  const start = line === undefined ? source : { file, line, column: 1 };

  return (
    <li>
      <div className="row">
        <Icon role="img" aria-label={label} className={className} />
        <button
          type="button"
          className="message"
          onClick={() => reveal((!stale && failure?.source) || start)}
        >
          {name}
        </button>
        {stale && (
          <span className="aside" title="The spec or its driver has changed since this run">
            stale
          </span>
        )}
      </div>
      {failure && (
        <div className={stale ? 'spec-failure muted' : 'spec-failure'}>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a wide diff scrolls, also from the keyboard. */}
          <pre tabIndex={0}>{failure.message}</pre>
          {!stale && (
            <p>
              <SourceLink source={failure.source} />
              {failure.driverSource && <SourceLink source={failure.driverSource} />}
              <TraceButton outcome={outcome} />
            </p>
          )}
        </div>
      )}
      {[...new Map(notes.map((note) => [note.message, note])).values()].map(({ message, source }) => (
        <p key={message} className="spec-note">
          {message} {source && !stale && <SourceLink source={source} />}
        </p>
      ))}
    </li>
  );
}
