import type { RecordingHeader } from '@driverbench/protocol';
import { maskedDigests } from './digests.ts';
import { splitRequest } from './http-turns.ts';
import { bytesLiteral, durationLiteral, oneLine, quoted, replyLiteral } from './literals.ts';
import { Phrasebook } from './phrasebook.ts';
import { isBareSecret, MASKED } from './placeholders.ts';
import type { Replay } from './replay.ts';
import type { Reply } from './script.ts';
import { type Rule, rulesOf } from './simulator-rules.ts';

const UNASKED_LIMIT = 50;
const DELIMITERS = ['\r\n', '\r', '\n', '\x03'];

/** A simulator that answers as the device did in a recording and its lead-in. */
export function simulatorText(header: RecordingHeader, { beats, moves, hasSecrets }: Replay): string {
  const isService = header.kind === 'service';
  const isStream = !isService && !('address' in header.link && header.link.address.startsWith('udp:'));
  const sends = beats.flatMap((beat) => (beat.type === 'send' ? beat.data : []));
  const delimiter = DELIMITERS.find(
    (each) =>
      isStream &&
      sends.every((data) => data.length > each.length && data.indexOf(each) === data.length - each.length),
  );
  const digests = hasSecrets ? maskedDigests(moves, sends) : new Map<string, string>();
  const rules = rulesOf(beats, (data) =>
    (digests.get(data) ?? data).slice(0, delimiter ? -delimiter.length : undefined),
  );
  const keys = stateKeys(rules, isService);
  const phrasebook = new Phrasebook(beats);
  const greeting = isService ? [] : phrasebook.greetingAt(header.from);

  const answerOf = (rule: Rule) =>
    keys.has(rule) ? `device.state.${keys.get(rule)}` : answerLiteral(rule.answer);
  const statements = (rule: Rule) => [
    ...[...rule.effects].map(([other, answer]) => `${answerOf(other)} = ${answerLiteral(answer)};`),
    `return ${answerOf(rule)};`,
  ];
  const handlerOf = (rule: Rule) => {
    if (rule.effects.size > 0) return block('()', statements(rule));
    return keys.has(rule) || rule.answer.length === 0 ? `() => ${answerOf(rule)}` : answerOf(rule);
  };

  const options = [
    ...(delimiter ? [`tokenize: { delimiter: ${quoted(delimiter)} },`] : []),
    ...(keys.size > 0
      ? ['state: {', ...[...keys].map(([rule, key]) => `  ${key}: ${answerLiteral(rule.answer)},`), '},']
      : []),
  ];
  const answers = [...keys.keys()]
    .map(({ answer }) => answer)
    .concat(rules.flatMap(({ effects }) => [...effects.values()]));
  const isMixed = new Set(answers.map((answer) => answerLiteral(answer)[0])).size > 1;
  const stateType = isService ? 'object | number' : 'string | number[]';
  const unasked = phrasebook.unasked.filter(({ seq }) => seq >= header.from).slice(0, UNASKED_LIMIT);
  return `${[
    ["import { simulator } from 'driverbench/simulator';"],
    [
      `// Made from a recording of "${oneLine(header.module)}". It knows only the requests that were heard there.`,
      `const device = simulator${keys.size > 0 && (isService || isMixed) ? `<Record<string, ${stateType}>>` : ''}(${options.length > 0 ? `{\n${indented(options)}\n}` : ''});`,
    ],
    greeting.length > 0 ? [`device.onConnect(${answerLiteral(greeting)});`] : [],
    isService
      ? routes(rules, handlerOf, statements)
      : rules.map((rule) => `device.on(${requestLiteral(rule.request)}, ${handlerOf(rule)});`),
    unasked.map(({ time, reply }) => {
      const delay = durationLiteral(Math.max(1, Math.round((time - header.time) / 1000)) * 1000);
      return `device.schedule.in(${delay}, () => device.send(${replyLiteral(reply)}));`;
    }),
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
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

function answerLiteral(replies: Reply[]): string {
  const [first] = replies;
  if (first === undefined) return 'undefined';
  return replyLiteral(typeof first === 'string' ? replies.join('') : first);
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
