import type { HttpRequestMessage, HttpResponseMessage } from '../boundary/simulator-messages.ts';
import { bytesOf } from '../bytes/binary.ts';
import { toBinary, toText } from '../bytes/data.ts';
import type { DeviceResponse, HttpAnswer, ReceivedRequest } from './http-messages.ts';

const FIELDS = ['status', 'headers', 'body', 'json'];
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_VALUE = /^[\t -~\x80-\xff]*$/;

/** A request as a simulator or a spec reads it. */
export function requestOf({ verb, target, headers, body }: HttpRequestMessage): ReceivedRequest {
  const [, path = '', query = ''] = /^([^?]*)\??(.*)$/s.exec(target) ?? [];
  const text = () => toText(body, 'utf-8');
  return {
    ...{ verb, target, path, headers },
    query: fieldsIn(query),
    get body() {
      return text();
    },
    get bytes() {
      return bytesOf(body);
    },
    json: () => JSON.parse(text()),
    form: () => fieldsIn(text()),
  };
}

/** What a simulator or a spec answers with, checked and in full. */
export function responseOf(answer: HttpAnswer): HttpResponseMessage {
  const { status = 200, headers = {}, body = [], json } = toDeviceResponse(answer);
  if (!Number.isInteger(status) || status < 200 || status > 599)
    throw new RangeError(`${status} is not a status. Use 200 to 599.`);

  const list = Object.entries(headers).flatMap(([name, values]) =>
    [values].flat().map((value): [string, string] => [name, String(value)]),
  );
  const bad = list.find(([name, value]) => !HEADER_NAME.test(name) || !HEADER_VALUE.test(value));
  if (bad) throw new TypeError(`The header '${bad[0]}' has a character that HTTP does not allow.`);
  const type =
    json !== undefined ? 'application/json' : typeof body === 'string' && 'text/plain; charset=utf-8';
  if (type && !list.some(([name]) => name.toLowerCase() === 'content-type'))
    list.push(['Content-Type', type]);
  return { status, headers: list, body: toBinary(json === undefined ? body : JSON.stringify(json), 'utf-8') };
}

function toDeviceResponse(answer: HttpAnswer): DeviceResponse {
  if (typeof answer === 'number') return { status: answer };
  if (typeof answer !== 'object' || Symbol.iterator in answer) return { body: answer };
  const unknown = Object.keys(answer).find((key) => !FIELDS.includes(key));
  if (unknown) throw new TypeError(`A response has no '${unknown}'. To send an object, write { json: ... }.`);
  return answer;
}

function fieldsIn(form: string): Record<string, string> {
  return Object.fromEntries(
    form
      .split('&')
      .filter((field) => field !== '')
      .map((field) => {
        const [name = '', ...value] = field.split('=');
        return [decoded(name), decoded(value.join('='))];
      }),
  );
}

/** Unlike `decodeURIComponent`, this lets a stray `%` through. */
function decoded(text: string): string {
  return text.replaceAll('+', ' ').replace(/(%[0-9a-f]{2})+/gi, (run) => toText(unescape(run), 'utf-8'));
}
