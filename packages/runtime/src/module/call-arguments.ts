import type { Failure, Json, Method, Parameter } from '@driverbench/protocol';
import { misfitOf } from './shape-check.ts';

/** Why `args` do not fit the method's signature, if they do not. */
export function argumentFailure({ name, parameters }: Method, args: Json[]): Failure | undefined {
  const refusal = { code: 'invalid-arguments', owner: 'caller' } as const;
  if (args.length > parameters.length && !parameters.at(-1)?.rest) {
    const names = parameters.map((parameter) => parameter.name).join(', ');
    const most = `at most ${parameters.length} argument${parameters.length === 1 ? '' : 's'} (${names})`;
    const message = `${name} takes ${names ? most : 'no arguments'}, and was given ${args.length}.`;
    return { ...refusal, message };
  }

  const skipped = skippedArguments(parameters, args);
  const misfits = parameters.flatMap(({ name, accepts, rest }, index) => {
    if (!accepts || skipped.includes(index)) return [];
    const misfit = misfitOf(accepts, rest ? args.slice(index) : args[index], name);
    return misfit ? [[name, misfit] as const] : [];
  });
  if (misfits.length === 0) return undefined;
  const message = `${name} was not invoked. ${misfits.map(([, misfit]) => misfit).join(' ')}`;
  return { ...refusal, message, fields: Object.fromEntries(misfits) };
}

/** JSON has no `undefined`, so `null` leaves an argument out wherever its type allows that and not `null`. */
export function skippedArguments(parameters: Parameter[], args: Json[]): number[] {
  return parameters.flatMap(({ accepts, rest }, index) => {
    if (args[index] !== null || !accepts || rest) return [];
    return misfitOf(accepts, null, '') && !misfitOf(accepts, undefined, '') ? index : [];
  });
}
