import type { Json } from '@driverbench/protocol';
import { splitRequest } from '../replay/http-messages.ts';
import type { Replay } from '../replay/replay.ts';
import type { Action, Call } from '../replay/replay-device.ts';
import {
  bytesLiteral,
  durationLiteral,
  jsonIn,
  member,
  quoted,
  replyLiteral,
  valueLiteral,
} from './literals.ts';

/** What a spec of this replay would be called. */
export function specName({ actions }: Replay): string {
  const methods = [
    ...new Set(actions.flatMap((action) => (action.type === 'exec' ? action.call.method : []))),
  ];
  const listed = methods.length > 3 ? [...methods.slice(0, 3), 'more'] : methods;
  const subject = new Intl.ListFormat('en-GB').format(listed) || 'the conversation';
  return `handles ${subject} as recorded`;
}

/** One `spec(...)` that repeats the replay's actions. With `asRecorded`, it expects the recording's bytes where the driver sent others. */
export function specText(
  replay: Replay,
  name: string,
  { isService, asRecorded }: { isService: boolean; asRecorded: boolean },
): string {
  const { actions, options, encoding, hasSecrets } = replay;
  const names = callNames(actions);
  let requests = 0;

  function shouldSend(data: string): string[] {
    if (!isService) return [`await device.shouldSend(${bytesLiteral(data, encoding)});`];
    const { verb, target, body } = splitRequest(data);
    const step = `await device.shouldRequest(${quoted(verb)}, ${quoted(target)});`;
    if (!body) return [step];
    const request = `request${++requests > 1 ? requests : ''}`;
    const json = jsonIn(body);
    const literal = bytesLiteral(body, 'utf-8');
    const subject = literal.startsWith('[') ? `[...${request}.bytes]` : `${request}.body`;
    const check =
      json === undefined
        ? `expect(${subject}).toEqual(${literal});`
        : `expect(${request}.json()).toEqual(${valueLiteral(json)});`;
    return [`const ${request} = ${step}`, check];
  }

  function linesOf(action: Action, previous: Action | undefined): string[] {
    switch (action.type) {
      case 'exec': {
        const exec = `device.exec(${[action.call.method, ...action.call.args].map(valueLiteral).join(', ')});`;
        return ['', names.has(action.call) ? `const ${names.get(action.call)} = ${exec}` : `void ${exec}`];
      }
      case 'await': {
        const [call, { outcome }] = [names.get(action.call), action];
        if (!outcome.ok)
          return [`await expect(${call}).rejects.toMatchObject({ code: ${quoted(outcome.error.code)} });`];
        return [
          (outcome.value ?? null) === null ? `await ${call};` : expectation(`await ${call}`, outcome.value),
        ];
      }
      case 'sent':
        return shouldSend(asRecorded ? (action.recorded ?? action.data) : action.data);
      case 'unsent':
        return asRecorded ? shouldSend(action.recorded) : [];
      case 'reply':
        return [`await device.responds(${replyLiteral(action.reply, encoding)});`];
      case 'advance':
        return [
          ...(previous?.type === 'sent' ? [] : ['']),
          `await device.advance(${durationLiteral(action.duration)});`,
        ];
      case 'state':
        return [expectation(member('device.state', action.key), action.value)];
      case 'threw':
        return [`await device.shouldLog(${quoted(action.message)});`];
      case 'opened':
        return [''];
      default:
        return [...(action.type === 'reconnect' ? [] : ['']), `await device.${action.type}();`];
    }
  }

  const hasOpening = actions.findIndex(({ type }) => type === 'opened') > 0;
  const lines = actions.flatMap((action, index) => linesOf(action, actions[index - 1]));
  const body = [...(hasOpening ? ['// The driver connects.'] : []), ...lines]
    .map((line) => line && `  ${line}`)
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .replace(/^\n+|\n+$/g, '');
  const given = Object.keys(options).length > 0 ? `${valueLiteral(options as Json)}, ` : '';
  const remark = hasSecrets ? '// The secret settings are placeholders.\n' : '';
  return `${remark}spec(${quoted(name)}, ${given}async (device) => {\n${body}\n});\n`;
}

function expectation(subject: string, value: Json | undefined): string {
  if (value === undefined) return `expect(${subject}).toBeUndefined();`;
  return `expect(${subject}).${typeof value === 'object' && value ? 'toEqual' : 'toBe'}(${valueLiteral(value)});`;
}

/** A variable for each call that is awaited. The suffix keeps it clear of keywords. */
function callNames(actions: Action[]): Map<Call, string> {
  const names = new Map<Call, string>();
  const uses = new Map<string, number>();
  for (const action of actions) {
    if (action.type !== 'await') continue;
    const stem = `${action.call.method.replace(/^\d|\W/g, '_')}Call`;
    const use = (uses.get(stem) ?? 0) + 1;
    uses.set(stem, use);
    names.set(action.call, use > 1 ? `${stem}${use}` : stem);
  }
  return names;
}
