import { CircleAlert, TriangleAlert } from 'lucide-react';
import { SourceLink } from '../documents/source-link.tsx';
import { useServer } from '../session/session.ts';
import { verdictOf } from './problems-verdict.ts';

function useProblems() {
  const diagnostics = useServer((server) => server.diagnostics);
  const modules = useServer((server) => server.modules) ?? [];
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');

  const keyed = new Map([...errors, ...warnings].map((problem) => [JSON.stringify(problem), problem]));
  return { problems: [...keyed], failed: errors.length > 0, verdict: verdictOf(diagnostics, modules) };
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
