import { CircleAlert, TriangleAlert, X } from 'lucide-react';
import { SourceLink } from '../documents/source-link.tsx';
import { useServer } from '../session/session.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { count } from '../ui/wording.ts';
import { FixButton } from './fix-button.tsx';
import { useProblemList } from './problem-list.ts';
import { verdictOf } from './problems-verdict.ts';

export function Problems() {
  const { problems, saved, open, toggle } = useProblemList();
  const modules = useServer((server) => server.modules) ?? [];
  if (!open) return null;

  const failed = saved.some(({ severity }) => severity === 'error');
  const keyed = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  const onlyWarnings = problems.length > 0 && problems.every(({ severity }) => severity === 'warning');

  return (
    <section aria-label="Problems" className="problems">
      <header className={failed ? 'notice-error' : problems.length > 0 ? 'notice-warn' : 'muted'}>
        <p role={failed ? 'alert' : 'status'}>
          {failed || onlyWarnings
            ? verdictOf(failed ? saved : problems, modules)
            : `${count(problems.length, 'problem')} in the workspace.`}
        </p>
      </header>
      <ul>
        {[...keyed].map(([key, problem]) => (
          <li key={key}>
            {problem.severity === 'error' ? (
              <CircleAlert role="img" aria-label="Error" className="tone-error" />
            ) : (
              <TriangleAlert role="img" aria-label="Warning" className="tone-warn" />
            )}
            <span className="message">{problem.message}</span>
            {problem.fix && <FixButton fix={problem.fix} />}
            <SourceLink source={problem} />
          </li>
        ))}
      </ul>
      <IconButton icon={X} label="Hide problems" onClick={toggle} />
    </section>
  );
}
