import { parseDuration } from '../api/duration.ts';
import { LazyFrame } from '../api/frame.ts';
import { callHost } from '../boundary/host-calls.ts';
import type { Binary, Json, Pattern } from '../boundary/messages.ts';
import type { HttpRequestMessage } from '../boundary/simulator-messages.ts';
import type { Step, Subject } from '../boundary/spec-messages.ts';
import { type Data, toBinary, toText } from '../bytes/data.ts';
import { toJsonForm } from '../kernel/json-form.ts';
import { objectView } from '../kernel/object-view.ts';
import { requestOf, responseOf } from '../simulator/http-conversion.ts';
import type { Mock, SpecDevice, WaitOptions } from './device-api.ts';

/** In milliseconds. It is under a command's default timeout, so that a retry cannot pass for a first try. */
const DEFAULT_WAIT = 2000;

/** Has the host carry out a step. */
export type Perform = <Result = void>(step: Step) => Promise<Result>;

const jsonRecordOf = (values: object) => toJsonForm({ ...values }) as Record<string, Json>;

/** The `device` that a spec is given. */
export function createSpecDevice(perform: Perform, { kind, encoding }: Subject): SpecDevice {
  return {
    state: stateOf(),
    storage: readOnlyView(
      () => callHost('storageKeys'),
      (key) => callHost('storageValue', key),
      'A spec cannot write storage. Seed it with the `storage` option.',
    ),
    exec: (method, ...args) => perform({ type: 'exec', method, args: args.map(toJsonForm) }),

    shouldSend(data, options) {
      const expected =
        data === undefined ? undefined : patternOf(data instanceof RegExp ? data : toBinary(data, encoding));
      return perform<Binary>({ type: 'shouldSend', expected, within: within(options) }).then(
        (sent) => new LazyFrame(sent, toText(sent, encoding)),
      );
    },
    shouldRequest: (verb, path, options) =>
      perform<HttpRequestMessage & { id: number }>({
        type: 'shouldRequest',
        verb: verb.toUpperCase(),
        path: patternOf(path),
        within: within(options),
      }).then((message) =>
        Object.assign(requestOf(message), {
          respond: (answer: Parameters<typeof responseOf>[0]) =>
            perform({ type: 'respondsToRequest', request: message.id, response: responseOf(answer) }),
        }),
      ),
    responds: (reply) =>
      kind === 'service'
        ? perform({ type: 'respondsToRequest', response: responseOf(reply) })
        : perform({ type: 'responds', data: toBinary(reply as Data, encoding) }),

    shouldSendNothing: (duration = DEFAULT_WAIT) =>
      perform({ type: 'shouldSendNothing', duration: parseDuration(duration) }),
    shouldLog: (text, options) =>
      perform({ type: 'shouldLog', text: patternOf(text), within: within(options) }),
    shouldDisconnect: (options) => perform({ type: 'shouldDisconnect', within: within(options) }),
    shouldWake: (mac, options) => perform({ type: 'shouldWake', mac, within: within(options) }),
    ignoreSent: () => perform({ type: 'ignoreSent' }),
    advance: (duration) => perform({ type: 'advance', duration: parseDuration(duration) }),
    disconnect: () => perform({ type: 'disconnect' }),
    reconnect: () => perform({ type: 'reconnect' }),
    configure: (settings) => perform({ type: 'configure', settings: jsonRecordOf(settings) }),
    settings: () => perform({ type: 'settings' }),
    reload: () => perform({ type: 'reload' }),
    mock: (name) => createMock(perform, name),
  };
}

function createMock(perform: Perform, mock: string): Mock {
  return {
    state: stateOf(mock),
    shouldBeCalled: (method, ...args) =>
      perform({ type: 'shouldBeCalled', mock, method, args: args.map(toJsonForm), within: DEFAULT_WAIT }),
    publishes: (state) => perform({ type: 'publishes', mock, state: jsonRecordOf(state) }),
    returns: (method, value) => perform({ type: 'returns', mock, method, value: toJsonForm(value) }),
    fails: (method, message) => perform({ type: 'fails', mock, method, message: String(message) }),
  };
}

function within(options: WaitOptions = {}): number {
  if (typeof options !== 'object' || Object.keys(options).some((key) => key !== 'within'))
    throw new TypeError("To say how long a step waits, end it with an option such as { within: '5s' }.");
  return parseDuration(options.within ?? DEFAULT_WAIT);
}

/** The host knows a mock by its name, and the driver under test by none. */
function stateOf(mock = ''): Record<string, unknown> {
  const target = { name: mock, index: 0 };
  return readOnlyView(
    () => callHost('stateKeys', target),
    (key) => callHost('stateValue', target, key),
    `A spec cannot write state.${mock ? ' Use `publishes`.' : ''}`,
  );
}

function readOnlyView(
  keys: () => string[],
  entryOf: (key: string) => { value: Json } | null,
  refusal: string,
) {
  const refuse = () => {
    throw new TypeError(refusal);
  };
  return objectView({
    has: (key) => entryOf(key) !== null,
    get: (key) => entryOf(key)?.value,
    keys,
    set: refuse,
    delete: refuse,
  });
}

function patternOf(pattern: string | RegExp): Pattern {
  return pattern instanceof RegExp
    ? { regex: pattern.source, flags: pattern.flags }
    : { bytes: String(pattern) };
}
