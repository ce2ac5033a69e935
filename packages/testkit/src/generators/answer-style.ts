import type { Reply } from '../replay/transcript.ts';
import { hexLiteral, replyLiteral } from './literals.ts';
import type { SequenceNumber } from './sequence-number.ts';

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
export function listStyle(sequence: SequenceNumber | undefined): AnswerStyle {
  const type = sequence ? 'number[][]' : '(string | number[])[]';
  const message = sequence
    ? `[...message.slice(0, ${sequence.start}), ...number, ...message.slice(${sequence.end})]`
    : 'message';
  const numbering = sequence && [
    '// The driver numbers its messages. The rules have 0 there, and each reply gets the number of its request.',
    'let number: number[] = [];',
    'device.intercept(({ bytes }) => {',
    `  number = [...bytes.slice(${sequence.start}, ${sequence.end})];`,
    `  return bytes.slice().fill(0, ${sequence.start}, ${sequence.end});`,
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
      `[${replies.map((each) => (sequence ? hexLiteral(String(each)) : replyLiteral(each))).join(', ')}]`,
    sending: (value) => `reply(${value})`,
  };
}
