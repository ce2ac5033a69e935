import type { RecordingHeader } from '@driverbench/protocol';
import { isDatagram } from '@driverbench/protocol';
import { splitRequest } from '../replay/http-messages.ts';
import { isBareSecret, MASKED } from '../replay/placeholders.ts';
import type { Replay } from '../replay/replay.ts';
import { ReplyTable } from '../replay/reply-table.ts';
import { listStyle, plainStyle } from './answer-style.ts';
import { bytesLiteral, durationLiteral, oneLine, quoted, replyLiteral } from './literals.ts';
import { sequenceNumberIn, unnumbered } from './sequence-number.ts';
import { maskedDigests, type Rule, rulesOf } from './simulator-rules.ts';

const UNASKED_LIMIT = 50;
const DELIMITERS = ['\r\n', '\r', '\n', '\x03'];

/** A simulator that answers as the device did in a recording and its lead-in. */
export function simulatorText(header: RecordingHeader, { entries, actions, hasSecrets }: Replay): string {
  const isService = header.kind === 'service';
  const hasDatagrams = 'address' in header.link && isDatagram(header.link.address);
  const sends = entries.flatMap((entry) => (entry.type === 'send' ? entry.data : []));
  const sequence = sequenceNumberIn(entries);
  const delimiter = isService || hasDatagrams || sequence ? undefined : delimiterOf(sends);
  const digests = hasSecrets ? maskedDigests(actions, sends) : new Map<string, string>();
  const rules = rulesOf(sequence ? unnumbered(entries, sequence) : entries, (data) =>
    (digests.get(data) ?? data).slice(0, delimiter ? -delimiter.length : undefined),
  );
  const replyTable = new ReplyTable(entries);
  const needsLists = sequence || (hasDatagrams && replyTable.turns.some(({ replies }) => replies.length > 1));
  const style = needsLists ? listStyle(sequence) : plainStyle(isService);
  const keys = stateKeys(rules, isService);

  const answerOf = (rule: Rule) =>
    keys.has(rule) ? `device.state.${keys.get(rule)}` : style.literal(rule.answer);
  const statements = (rule: Rule) => [
    ...[...rule.effects].map(([other, answer]) => `${answerOf(other)} = ${style.literal(answer)};`),
    `return ${style.sending(answerOf(rule))};`,
  ];
  const handlerOf = (rule: Rule) => {
    if (rule.effects.size > 0) return block('()', statements(rule));
    const isFixed = !needsLists && !keys.has(rule) && rule.answer.length > 0;
    return `${isFixed ? '' : '() => '}${style.sending(answerOf(rule))}`;
  };

  const state = [...keys].map(([rule, key]) => `${key}: ${style.literal(rule.answer)},`);
  const options = [
    ...(delimiter ? [`tokenize: { delimiter: ${quoted(delimiter)} },`] : []),
    ...(state.length > 0 ? ['state: {', indented(state), '},'] : []),
  ];
  const greeting = isService ? [] : replyTable.greetingAt(header.from);
  const unasked = replyTable.unasked.filter(({ seq }) => seq >= header.from).slice(0, UNASKED_LIMIT);
  const paragraphs = [
    ["import { simulator } from 'driverbench/simulator';"],
    [
      `// Made from a recording of "${oneLine(header.module)}". It knows only the requests that were heard there.`,
      `const device = simulator${state.length > 0 ? `<Record<string, ${style.type}>>` : ''}(${options.length > 0 ? `{\n${indented(options)}\n}` : ''});`,
    ],
    style.preamble,
    greeting.length > 0 ? [`device.onConnect(${bytesLiteral(greeting.join(''))});`] : [],
    isService
      ? routes(rules, handlerOf, statements)
      : rules.map((rule) => `device.on(${requestLiteral(rule.request)}, ${handlerOf(rule)});`),
    unasked.map(({ time, reply }) => {
      const delay = durationLiteral(Math.max(1, Math.round((time - header.time) / 1000)) * 1000);
      return `device.schedule.in(${delay}, () => device.send(${replyLiteral(reply)}));`;
    }),
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

/** What every send ends with, and has nowhere else. */
function delimiterOf(sends: string[]): string | undefined {
  return DELIMITERS.find((each) =>
    sends.every((data) => data.length > each.length && data.indexOf(each) === data.length - each.length),
  );
}

/** One route for each verb and path. It tells its requests apart by their query and body. */
function routes(
  rules: Rule[],
  handlerOf: (rule: Rule) => string,
  statements: (rule: Rule) => string[],
): string[] {
  const groups = new Map<string, Rule[]>();
  for (const rule of rules.filter(({ answer }) => answer.length > 0)) {
    const { verb, target } = splitRequest(rule.request);
    const path = requestLiteral(target.replace(/\?.*/s, ''), quoted);
    const route = /^(GET|POST|PUT|PATCH|DELETE)$/.test(verb)
      ? `${verb.toLowerCase()}(${path}`
      : `route(${quoted(verb)}, ${path}`;
    groups.set(route, [...(groups.get(route) ?? []), rule]);
  }
  return [...groups].map(([route, group]) => {
    const last = group.pop() as Rule;
    if (group.length === 0) return `device.${route}, ${handlerOf(last)});`;
    const cases = group.flatMap((rule) => {
      const [own, other] = [
        splitRequest(rule.request),
        [last, ...group].map(({ request }) => splitRequest(request)),
      ];
      const tests = (['target', 'body'] as const)
        .filter((part) => other.some((each) => each[part] !== own[part]))
        .map((part) => {
          const literal = requestLiteral(Buffer.from(own[part], 'latin1').toString(), quoted);
          return literal.startsWith('/')
            ? `${literal}.test(request.${part})`
            : `request.${part} === ${literal}`;
        });
      return [`if (${tests.join(' && ')}) {`, indented(statements(rule)), '}'];
    });
    return `device.${route}, ${block('(request)', [...cases, ...statements(last)])});`;
  });
}

/** Anything will do where a secret was. */
function requestLiteral(request: string, literal: (text: string) => string = bytesLiteral): string {
  const parts = request.split(MASKED);
  if (parts.length === 1) return literal(request);
  const pattern = (part: string) =>
    part.replace(/[^\w %=:,&"-]/g, (character) => {
      const code = character.charCodeAt(0).toString(16);
      if (/[!-~]/.test(character)) return `\\${character}`;
      return code.length > 2 ? `\\u${code.padStart(4, '0')}` : `\\x${code.padStart(2, '0')}`;
    });
  const masks = request.match(MASKED) ?? [];
  const gaps = masks.map(({ length }) => (isBareSecret(request) ? `.{${length}}` : '.*'));
  return `/^${parts.map((part, index) => pattern(part) + (gaps[index] ?? '')).join('')}$/s`;
}

/** A key of the simulator's state for each answer that can change, named after its request. */
function stateKeys(rules: Rule[], isService: boolean): Map<Rule, string> {
  const keys = new Map<Rule, string>();
  for (const rule of new Set(rules.flatMap(({ effects }) => [...effects.keys()]))) {
    const words = (isService ? splitRequest(rule.request).target.replace(/\?.*/s, '') : rule.request).match(
      /[a-z]{2,}/gi,
    );
    const stem = words?.at(-1)?.toLowerCase() ?? 'answer';
    keys.set(rule, [...keys.values()].includes(stem) ? `${stem}${keys.size + 1}` : stem);
  }
  return keys;
}

function block(parameters: string, lines: string[]): string {
  return `${parameters} => {\n${indented(lines)}\n}`;
}

function indented(lines: string[]): string {
  return lines.join('\n').replace(/^/gm, '  ');
}
