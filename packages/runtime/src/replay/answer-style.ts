import type { Counter } from './counter.ts';
import { hexLiteral, replyLiteral } from './literals.ts';
import type { Reply } from './script.ts';

/** How a simulator's source writes its answers. */
export interface AnswerStyle {
  /** Code that the rules need before them. */
  preamble: string[];
  /** The type of a value in `device.state`. */
  type: string;
  literal(replies: Reply[]): string;
  /** An expression with which a handler answers, given a literal or a value from the state. */
  sending(value: string): string;
}

/** Each answer is one value, which a handler returns. */
export function plainStyle(isService: boolean): AnswerStyle {
  return {
    preamble: [],
    type: isService ? 'object | number' : 'string | number[]',
    literal: ([first, ...rest]) =>
      first === undefined
        ? 'undefined'
        : replyLiteral(typeof first === 'string' ? first + rest.join('') : first),
    sending: (value) => value,
  };
}

/** Each answer is a list of messages: for datagrams, which must stay apart, and for those that need numbering. */
export function listStyle(counter: Counter | undefined): AnswerStyle {
  const type = counter ? 'number[][]' : '(string | number[])[]';
  const message = counter
    ? `[...message.slice(0, ${counter.start}), ...number, ...message.slice(${counter.end})]`
    : 'message';
  const numbering = counter && [
    '// The driver numbers its messages. The rules have 0 there, and each reply gets the number of its request.',
    'let number: number[] = [];',
    'device.intercept(({ bytes }) => {',
    `  number = [...bytes.slice(${counter.start}, ${counter.end})];`,
    `  return bytes.slice().fill(0, ${counter.start}, ${counter.end});`,
    '});',
    '',
  ];
  return {
    preamble: [
      ...(numbering ?? []),
      `function reply(messages: ${type}) {`,
      `  for (const message of messages) device.send(${message});`,
      '}',
    ],
    type,
    literal: (replies) =>
      `[${replies.map((each) => (counter ? hexLiteral(String(each)) : replyLiteral(each))).join(', ')}]`,
    sending: (value) => `reply(${value})`,
  };
}
