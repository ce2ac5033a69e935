import type { Diagnostic } from '@driverbench/protocol';
import { CircleAlert, TriangleAlert, X } from 'lucide-react';
import { useState } from 'react';
import { SourceLink } from '../../data/documents/source-link.tsx';
import { useServer, useSession } from '../../data/server/session.ts';
import { IconButton } from '../../ui/buttons.tsx';
import { messageOf } from '../../ui/errors.ts';
import { count } from '../../ui/formatting.ts';
import { summaryOf, useProblemList } from './problem-list.ts';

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
            ? summaryOf(failed ? saved : problems, modules)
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

/** Has the server apply the remedy that it offered. */
function FixButton({ fix }: { fix: NonNullable<Diagnostic['fix']> }) {
  const { api } = useSession();
  const [failure, setFailure] = useState<string>();
  const apply = () => api.encryptSecret(fix.secret).catch((error) => setFailure(messageOf(error)));

  return (
    <>
      {failure && (
        <span role="alert" className="message tone-error">
          {failure}
        </span>
      )}
      <button type="button" className="link" onClick={apply}>
        {fix.title}
      </button>
    </>
  );
}

export function ProblemCount() {
  const { problems, open, toggle } = useProblemList();
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const warnings = problems.length - errors;
  const label = `Problems: ${count(errors, 'error')}, ${count(warnings, 'warning')}`;

  return (
    <button type="button" className="problem-count" title={label} aria-expanded={open} onClick={toggle}>
      <CircleAlert role="img" aria-label="Errors" className={errors > 0 ? 'tone-error' : undefined} />{' '}
      {errors}
      <TriangleAlert role="img" aria-label="Warnings" className={warnings > 0 ? 'tone-warn' : undefined} />{' '}
      {warnings}
    </button>
  );
}
