import { isDeepStrictEqual } from 'node:util';
import { Phrasebook } from './phrasebook.ts';
import { MASKED } from './placeholders.ts';
import type { Beat, Reply } from './script.ts';

/** How a simulator answers one request. */
export interface Rule {
  request: string;
  /** What it answers until another rule changes that. */
  answer: Reply[];
  /** The answers of other rules that this request changes. */
  effects: Map<Rule, Reply[]>;
}

/**
 * Works out a device's behaviour from a conversation. When the answer to a request changes, that is put
 * down to the last command since it was asked: a send with which a call began, and which the driver never makes unbidden.
 */
export function rulesOf(beats: Beat[], requestOf: (data: string) => string): Rule[] {
  const rules = new Map<string, Rule>();
  const latest = new Map<Rule, Reply[]>();
  const commands = new Set<number>();
  const queries = new Set<string>();
  let isCalled = false;
  for (const beat of beats) {
    if (beat.type === 'send' && isCalled) commands.add(beat.seq);
    else if (beat.type === 'send' && beat.cue !== 'call') queries.add(requestOf(beat.data));
    if (beat.type === 'send' || beat.type === 'call' || beat.type === 'returned')
      isCalled = beat.type === 'call';
  }

  let command: Rule | undefined;
  for (const { send, replies } of new Phrasebook(beats).turns) {
    if (!send) continue;
    const request = requestOf(send.data);
    const rule = rules.get(request) ?? { request, answer: replies, effects: new Map() };
    rules.set(request, rule);
    if (replies.length > 0) {
      const hasChanged = !isDeepStrictEqual(replies, latest.get(rule) ?? replies);
      if (rule.answer.length === 0 || !command) rule.answer = replies;
      else if (hasChanged && command !== rule) command.effects.set(rule, replies);
      latest.set(rule, replies);
    }
    if (commands.has(send.seq) && !queries.has(request)) command = rule;
  }
  // One with a mask in it matches loosely, so the exact ones go first.
  const isLoose = ({ request }: Rule) => Number(request.search(MASKED) >= 0);
  return [...rules.values()].sort((a, b) => isLoose(a) - isLoose(b));
}
