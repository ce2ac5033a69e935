import type { Diagnostic, ModuleDetail } from '@driverbench/protocol';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import { SourceLink } from '../documents/source-link.tsx';
import { useServer } from '../session/session.ts';
import { useTrace } from '../trace/live-trace.ts';
import { count } from '../ui/wording.ts';

function useProblems() {
  const diagnostics = useServer((server) => server.diagnostics);
  const status = useTrace((trace) => trace.module?.status);
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');

  const keyed = new Map([...errors, ...warnings].map((problem) => [JSON.stringify(problem), problem]));
  return { problems: [...keyed], failed: errors.length > 0, verdict: verdictOf(errors, warnings, status) };
}

function verdictOf(errors: Diagnostic[], warnings: Diagnostic[], status?: ModuleDetail['status']): string {
  if (errors.length === 0)
    return `${count(warnings.length, 'warning')}. Warnings do not keep a driver from running.`;
  const refusal = `Not loaded: ${count(errors.length, 'error')}.`;
  return status === 'running' ? `${refusal} The previous version is still running.` : refusal;
}

/** What the server found in the saved files. */
export function Problems() {
  const { problems, failed, verdict } = useProblems();
  if (problems.length === 0) return null;

  return (
    <section aria-label="Problems" className="problems">
      <p role={failed ? 'alert' : 'status'} className={failed ? 'notice-error' : 'notice-warn'}>
        {verdict}
      </p>
      <ul>
        {problems.map(([key, problem]) => (
          <li key={key}>
            {problem.severity === 'error' ? (
              <CircleAlert role="img" aria-label="Error" className="tone-error" />
            ) : (
              <TriangleAlert role="img" aria-label="Warning" className="tone-warn" />
            )}
            <span className="message">{problem.message}</span>
            <SourceLink source={problem} />
          </li>
        ))}
      </ul>
    </section>
  );
}
