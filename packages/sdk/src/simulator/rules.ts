import { captureStack } from '../kernel/outbox.ts';
import { isThenable } from '../kernel/tracked-promise.ts';

/** Gives what it captured from `text`, or nothing if it does not match. */
export type Matcher = (text: string) => string[] | undefined;

export function exactly(whole: string): Matcher {
  return (text) => (text === whole ? [] : undefined);
}

export function startingWith(prefix: string): Matcher {
  return (text) => (text.startsWith(prefix) ? [text.slice(prefix.length)] : undefined);
}

/** A group that took no part in the match captures `''`. */
export function matching({ source, flags }: RegExp): Matcher {
  // With `g` or `y`, a RegExp would remember where it left off.
  const pattern = new RegExp(source, flags.replace(/[gy]/g, ''));
  return (text) =>
    pattern
      .exec(text)
      ?.slice(1)
      .map((capture) => capture ?? '');
}

type Handler<Subject, Result> = (subject: Subject, ...captures: string[]) => Result | Promise<Result>;

export interface Match<Subject, Result> {
  /** Works out the answer, and gives it to `deliver`. */
  run(subject: Subject, deliver: (result: Result) => unknown): unknown;
}

/** Answers, each with the requests that it is for. The first that matches wins. */
export class Rules<Subject, Result> {
  readonly #rules: { matcher: Matcher; answer: Result | Handler<Subject, Result>; stack: string }[] = [];

  add(matcher: Matcher, answer: Result | Handler<Subject, Result>): void {
    this.#rules.push({ matcher, answer, stack: captureStack() });
  }

  find(text: string): Match<Subject, Result> | undefined {
    for (const { matcher, answer, stack } of this.#rules) {
      const captures = matcher(text);
      if (!captures) continue;
      return {
        run(subject, deliver) {
          const finish = (result: unknown) => withStack(stack, () => deliver(result as Result));
          const result: unknown =
            typeof answer === 'function' ? Reflect.apply(answer, undefined, [subject, ...captures]) : answer;
          return isThenable(result) ? result.then(finish) : finish(result);
        },
      };
    }
    return undefined;
  }
}

/** An answer that cannot be sent fails after its handler has returned, so the error gets the rule's stack. */
function withStack(stack: string, action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    throw error instanceof Error ? Object.assign(error, { stack }) : error;
  }
}
