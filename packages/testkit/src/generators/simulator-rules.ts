import { isDeepStrictEqual } from 'node:util';
import { MASK } from '@driverbench/runtime/internal';
import { MASKED } from '../replay/placeholders.ts';
import type { Action } from '../replay/replay-device.ts';
import { differingOffsets, ReplyTable } from '../replay/reply-table.ts';
import type { Entry, Reply } from '../replay/transcript.ts';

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
 * down to the last command since it was asked: a send with which a call began, and which the driver never makes by itself.
 */
export function rulesOf(entries: Entry[], requestOf: (data: string) => string): Rule[] {
  const rules = new Map<string, Rule>();
  const latest = new Map<Rule, Reply[]>();
  const commands = new Set<number>();
  const queries = new Set<string>();
  let isCalled = false;
  for (const entry of entries) {
    if (entry.type === 'send' && isCalled) commands.add(entry.seq);
    else if (entry.type === 'send' && entry.trigger !== 'call') queries.add(requestOf(entry.data));
    if (entry.type === 'send' || entry.type === 'call' || entry.type === 'returned')
      isCalled = entry.type === 'call';
  }

  let command: Rule | undefined;
  for (const { send, replies } of new ReplyTable(entries).turns) {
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

/** Fewer bytes than this that differ are a counter. */
const SHORTEST_DIGEST = 8;

/**
 * A login that came out differently with the placeholder was made from the secret. This gives each such
 * send with that part masked, and the same for the send as it goes when it has no digest.
 */
export function maskedDigests(actions: Action[], sends: string[]): Map<string, string> {
  const masked = new Map<string, string>();
  for (const action of actions) {
    if (action.type !== 'sent' || action.recorded || sends.includes(action.data)) continue;
    const [nearest] = sends
      .filter(({ length }) => length === action.data.length)
      .map((recorded) => ({ recorded, offsets: differingOffsets(recorded, action.data) }))
      .sort((a, b) => a.offsets.length - b.offsets.length);
    if (!nearest || nearest.offsets.length < SHORTEST_DIGEST) continue;

    // Two digests in hex can start or end alike by chance.
    const { recorded, offsets } = nearest;
    const before = recorded.slice(0, offsets[0]).replace(/[0-9a-f]{1,8}$/, '');
    const after = recorded.slice((offsets.at(-1) ?? 0) + 1).replace(/^[0-9a-f]{1,8}/, '');
    for (const send of [recorded, before + after]) masked.set(send, before + MASK + after);
  }
  return masked;
}
