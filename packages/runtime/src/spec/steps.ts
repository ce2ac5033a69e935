import { isDeepStrictEqual } from 'node:util';
import type { Json } from '@driverbench/protocol';
import { readable } from '@driverbench/sdk/boundary';
import { failed, succeeded } from '../failure.ts';
import { mergeSettings } from '../module/settings.ts';
import { PROBE_GAP } from '../service/reachability.ts';
import type { Bench } from '../virtual/bench.ts';
import { type AwaitedStep, type Performers, type Stage, shownPattern } from './stage.ts';
import { StepFailure, timeSpan } from './step-failure.ts';
import { STREAM_STEPS } from './stream-steps.ts';

/** In milliseconds. It is well over the longest pause between two attempts to connect. */
const RECONNECT_PATIENCE = 60_000;

const HTTP_STEPS = {
  async shouldRequest({ bench, wait, matches, checked }, { verb, path, within }) {
    const wanted = `Expected the request ${verb} ${'bytes' in path ? path.bytes : shownPattern(path)}`;
    await wait(() => bench.http.exchanges.length > 0, within);
    const exchange = bench.http.exchanges.shift();
    if (!exchange) throw new StepFailure(`${wanted}, but the driver made none in ${timeSpan(within)}.`);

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
} satisfies Partial<Performers>;

const MOCK_STEPS = {
  async shouldBeCalled({ bench, wait }, { mock, method, args, within }) {
    const { calls } = bench.mock(mock);
    const wanted = `Expected the call ${shownCall(mock, { method, args })}`;
    await wait(() => calls.length > 0, within);
    const call = calls.shift();
    if (!call) throw new StepFailure(`${wanted}, but ${mock} got none in ${timeSpan(within)}.`);
    if (!isDeepStrictEqual(call, { method, args }))
      throw new StepFailure(`${wanted}, but it was ${shownCall(mock, call)}.`);
  },

  publishes({ bench }, { mock, state }) {
    for (const [key, value] of Object.entries(state)) bench.mock(mock).publish(key, value);
  },
  returns: ({ bench }, { mock, method, value }) =>
    void bench.mock(mock).answers.set(method, succeeded(value)),
  fails: ({ bench }, { mock, method, message }) =>
    void bench.mock(mock).answers.set(method, failed({ code: 'driver-error', owner: 'device', message })),
} satisfies Partial<Performers>;

const PERFORMERS: Performers = {
  ...STREAM_STEPS,
  ...HTTP_STEPS,
  ...MOCK_STEPS,

  async shouldSendNothing({ bench, wait }, { duration }) {
    if (await wait(() => unread(bench).length > 0, duration))
      throw new StepFailure(
        `Expected nothing for ${timeSpan(duration)}, but the driver sent ${unread(bench)[0]}.`,
      );
  },

  async shouldLog({ witness, wait, matches }, { text, within }) {
    if (await wait(() => witness.take((message) => matches(text, message)), within)) return;
    const seen = witness.messages
      .slice(-5)
      .map((message) => `\n  ${message}`)
      .join('');
    throw new StepFailure(
      `Expected the driver to log ${shownPattern(text)}, but it logged${seen ? `:${seen}` : ' nothing.'}`,
    );
  },

  async disconnect({ bench, wait }) {
    bench.setReachable(false);
    // A service has no connection to lose, and finds out with its next probe.
    if (bench.module.spec?.kind === 'service') await wait(() => !bench.module.record.connected, PROBE_GAP);
  },

  async reconnect({ bench, wait }) {
    bench.setReachable(true);
    const isBack = () =>
      !['down', 'connecting'].includes(bench.module.session?.channel?.view.link.phase ?? '');
    if (!(await wait(isBack, RECONNECT_PATIENCE)))
      throw new StepFailure(`The driver did not connect again in ${timeSpan(RECONNECT_PATIENCE)}.`);
  },

  ignoreSent({ bench: { network, http, mocks } }) {
    const lists = [
      network.sent,
      network.datagrams,
      http.exchanges,
      ...[...mocks.values()].map(({ calls }) => calls),
    ];
    for (const list of lists) list.length = 0;
  },

  advance: async ({ wait }, { duration }) => void (await wait(() => false, duration)),
  configure: ({ bench }, { settings }) => bench.configure(settings),
  settings: ({ bench }) => mergeSettings([bench.settings]),
  reload: ({ bench }) => bench.load(),
};

/** Carries out a step, and lets the driver do all that it does about it at once. */
export async function perform(stage: Stage, step: AwaitedStep): Promise<Json | undefined> {
  const value = await Reflect.apply(PERFORMERS[step.type], undefined, [stage, step]);
  await stage.wait(() => true, 0);
  return value;
}

/** What the driver has sent, in any way, that the spec has not looked at. */
export function unread({ network, http, mocks }: Bench): string[] {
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
