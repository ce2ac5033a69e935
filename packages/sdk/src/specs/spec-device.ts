import { parseDuration } from '../api/duration.ts';
import { LazyFrame } from '../api/frame.ts';
import type { Mock, Patience, SpecDevice } from '../api/spec-device.ts';
import type { Binary, Json, Pattern } from '../boundary.ts';
import { type Data, toBinary, toText } from '../bytes/data.ts';
import { askHost } from '../host.ts';
import { viewOf } from '../kernel/hash-view.ts';
import { toJsonForm } from '../kernel/json-form.ts';
import { requestOf, responseOf } from '../simulation/http-forms.ts';
import type { HttpRequestMessage } from '../simulator-boundary.ts';
import type { Step, Subject } from '../spec-boundary.ts';

/** In milliseconds. It is under a command's default timeout, so that a retry cannot pass for a first try. */
const PATIENCE = 2000;

/** Has the host carry out a step. */
export type Perform = <Result = void>(step: Step) => Promise<Result>;

const hashOf = (values: object) => toJsonForm({ ...values }) as Record<string, Json>;

/** The `device` that a spec is given. */
export function createSpecDevice(perform: Perform, { kind, encoding }: Subject): SpecDevice {
  return {
    state: stateOf(),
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

    shouldSendNothing: (duration = PATIENCE) =>
      perform({ type: 'shouldSendNothing', duration: parseDuration(duration) }),
    shouldLog: (text, options) =>
      perform({ type: 'shouldLog', text: patternOf(text), within: within(options) }),
    shouldDisconnect: (options) => perform({ type: 'shouldDisconnect', within: within(options) }),
    shouldWake: (mac, options) => perform({ type: 'shouldWake', mac, within: within(options) }),
    ignoreSent: () => perform({ type: 'ignoreSent' }),
    advance: (duration) => perform({ type: 'advance', duration: parseDuration(duration) }),
    disconnect: () => perform({ type: 'disconnect' }),
    reconnect: () => perform({ type: 'reconnect' }),
    configure: (settings) => perform({ type: 'configure', settings: hashOf(settings) }),
    settings: () => perform({ type: 'settings' }),
    reload: () => perform({ type: 'reload' }),
    mock: (name) => createMock(perform, name),
  };
}

function createMock(perform: Perform, mock: string): Mock {
  return {
    state: stateOf(mock),
    shouldBeCalled: (method, ...args) =>
      perform({ type: 'shouldBeCalled', mock, method, args: args.map(toJsonForm), within: PATIENCE }),
    publishes: (state) => perform({ type: 'publishes', mock, state: hashOf(state) }),
    returns: (method, value) => perform({ type: 'returns', mock, method, value: toJsonForm(value) }),
    fails: (method, message) => perform({ type: 'fails', mock, method, message: String(message) }),
  };
}

function within(options: Patience = {}): number {
  if (typeof options !== 'object' || Object.keys(options).some((key) => key !== 'within'))
    throw new TypeError("To say how long a step waits, end it with an option such as { within: '5s' }.");
  return parseDuration(options.within ?? PATIENCE);
}

/** The host knows a mock by its name, and the driver under test by none. */
function stateOf(mock = ''): Record<string, unknown> {
  const target = { name: mock, index: 0 };
  const refuse = () => {
    throw new TypeError(`A spec cannot write state.${mock ? ' Use `publishes`.' : ''}`);
  };
  return viewOf({
    has: (key) => askHost('stateValue', target, key) !== null,
    get: (key) => askHost('stateValue', target, key)?.value,
    keys: () => askHost('stateKeys', target),
    set: refuse,
    delete: refuse,
  });
}

function patternOf(pattern: string | RegExp): Pattern {
  return pattern instanceof RegExp
    ? { regex: pattern.source, flags: pattern.flags }
    : { bytes: String(pattern) };
}
