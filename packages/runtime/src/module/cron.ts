import { Cron } from 'croner';
import { refusal } from '../failure.ts';

/** The first time after `after` that a cron pattern names, or undefined if it names no more. */
export function nextCronRun(
  rule: { cron: string; timezone?: string | undefined },
  after: number,
): number | undefined {
  try {
    return new Cron(rule.cron, { timezone: rule.timezone }).nextRun(new Date(after))?.getTime();
  } catch (error) {
    const zone = rule.timezone ? ` in the time zone '${rule.timezone}'` : '';
    throw refusal(
      'invalid-option',
      'driver',
      `The cron pattern '${rule.cron}'${zone} is not valid: ${(error as Error).message}`,
    );
  }
}
