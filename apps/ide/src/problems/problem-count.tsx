import { CircleAlert, TriangleAlert } from 'lucide-react';
import { count } from '../ui/wording.ts';
import { useProblemList } from './problem-list.ts';

export function ProblemCount() {
  const { problems, open, toggle } = useProblemList();
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const warnings = problems.length - errors;
  const label = `Problems: ${count(errors, 'error')}, ${count(warnings, 'warning')}`;

  return (
    <button type="button" className="tally" title={label} aria-expanded={open} onClick={toggle}>
      <CircleAlert role="img" aria-label="Errors" className={errors > 0 ? 'tone-error' : undefined} />{' '}
      {errors}
      <TriangleAlert role="img" aria-label="Warnings" className={warnings > 0 ? 'tone-warn' : undefined} />{' '}
      {warnings}
    </button>
  );
}
