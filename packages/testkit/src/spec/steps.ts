import { isDeepStrictEqual } from 'node:util';
import type { Json } from '@driverbench/protocol';
import { failed, mergeSettings, PROBE_GAP, succeeded } from '@driverbench/runtime/internal';
import { readable } from '@driverbench/sdk/boundary';
import type { Harness } from '../virtual/harness.ts';
import { stalled } from './stall-causes.ts';
import {
  type AwaitedStep,
  type StepContext,
  StepFailure,
  type StepHandlers,
  shownPattern,
  timeSpan,
} from './step-context.ts';
import { STREAM_STEPS } from './stream-steps.ts';

/** In milliseconds. It is well over the longest pause between two attempts to connect. */
const RECONNECT_WAIT = 60_000;

const HTTP_STEPS = {
  async shouldRequest(context, { verb, path, within }) {
    const { harness, wait, matches, checked } = context;
    const wanted = `Expected the request ${verb} ${'bytes' in path ? path.bytes : shownPattern(path)}`;
    await wait(() => harness.http.exchanges.length > 0, within);
    const exchange = harness.http.exchanges.shift();
    if (!exchange) throw stalled(context, `${wanted}, but the driver made none in ${timeSpan(within)}.`);

    const { request } = exchange;
    const fits =
      'bytes' in path
        ? [request.target, request.target.split('?')[0]].includes(path.bytes)
        : matches(path, request.target);
    if (!fits || request.verb !== verb)
      throw new StepFailure(`${wanted}, but the driver made ${request.verb} ${request.target}.`);
    return { ...request, id: checked.push(exchange) - 1 };
  },

  respondsToRequest({ checked }, { request, response }) {
    const exchange = request === undefined ? checked.find((each) => each.isOpen()) : checked[request];
    if (!exchange?.isOpen())
      throw new StepFailure(
        'No request is waiting for a response. Check one with shouldRequest, and answer it before it times out.',
      );
    exchange.respond(response);
  },
} satisfies Partial<StepHandlers>;

const MOCK_STEPS = {
  async shouldBeCalled(context, { mock, method, args, within }) {
    const { calls } = context.harness.mock(mock);
    const wanted = `Expected the call ${shownCall(mock, { method, args })}`;
    await context.wait(() => calls.length > 0, within);
    const call = calls.shift();
    if (!call) throw stalled(context, `${wanted}, but ${mock} got none in ${timeSpan(within)}.`);
    if (!isDeepStrictEqual(call, { method, args }))
      throw new StepFailure(`${wanted}, but it was ${shownCall(mock, call)}.`);
  },

  publishes({ harness }, { mock, state }) {
    for (const [key, value] of Object.entries(state)) harness.mock(mock).publish(key, value);
  },
  returns: ({ harness }, { mock, method, value }) =>
    void harness.mock(mock).answers.set(method, succeeded(value)),
  fails: ({ harness }, { mock, method, message }) =>
    void harness.mock(mock).answers.set(method, failed({ code: 'driver-error', owner: 'device', message })),
} satisfies Partial<StepHandlers>;

const HANDLERS: StepHandlers = {
  ...STREAM_STEPS,
  ...HTTP_STEPS,
  ...MOCK_STEPS,

  async shouldSendNothing({ harness, wait }, { duration }) {
    if (await wait(() => unread(harness).length > 0, duration))
      throw new StepFailure(
        `Expected nothing for ${timeSpan(duration)}, but the driver sent ${unread(harness)[0]}.`,
      );
  },

  async shouldLog({ logs, wait, matches }, { text, within }) {
    if (await wait(() => logs.take((message) => matches(text, message)), within)) return;
    const seen = logs.messages
      .slice(-5)
      .map((message) => `\n  ${message}`)
      .join('');
    throw new StepFailure(
      `Expected the driver to log ${shownPattern(text)}, but it logged${seen ? `:${seen}` : ' nothing.'}`,
    );
  },

  async disconnect({ harness, wait }) {
    harness.setReachable(false);
    // A service has no connection to lose, and finds out with its next probe.
    if (harness.module.declaration?.kind === 'service')
      await wait(() => !harness.module.record.connected, PROBE_GAP);
  },

  async reconnect({ harness, wait }) {
    harness.setReachable(true);
    const isBack = () => !['down', 'connecting'].includes(harness.link.phase);
    if (!(await wait(isBack, RECONNECT_WAIT)))
      throw new StepFailure(`The driver did not connect again in ${timeSpan(RECONNECT_WAIT)}.`);
  },

  ignoreSent({ harness: { network, http, mocks } }) {
    const lists = [
      network.sent,
      network.datagrams,
      http.exchanges,
      ...[...mocks.values()].map(({ calls }) => calls),
    ];
    for (const list of lists) list.length = 0;
  },

  advance: async ({ wait }, { duration }) => void (await wait(() => false, duration)),
  configure: ({ harness }, { settings }) => harness.configure(settings),
  settings: ({ harness }) => mergeSettings([harness.settings]),
  reload: ({ harness }) => harness.load(),
};

/** Carries out a step, and lets the driver do all that it does about it at once. */
export async function perform(context: StepContext, step: AwaitedStep): Promise<Json | undefined> {
  const value = await Reflect.apply(HANDLERS[step.type], undefined, [context, step]);
  await context.wait(() => true, 0);
  return value;
}

/** What the driver has sent, in any way, that the spec has not looked at. */
export function unread({ network, http, mocks }: Harness): string[] {
  return [
    ...network.sent.map((write) => readable(write)),
    ...network.datagrams.map(() => 'Wake-on-LAN'),
    ...http.exchanges.map(({ request }) => `${request.verb} ${request.target}`),
    ...[...mocks].flatMap(([name, { calls }]) => calls.map((call) => shownCall(name, call))),
  ];
}

function shownCall(mock: string, { method, args }: { method: string; args: Json[] }): string {
  return `${mock}.${method}(${args.map((each) => JSON.stringify(each)).join(', ')})`;
}
