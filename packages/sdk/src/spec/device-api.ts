import type { Duration } from '../api/duration.ts';
import type { Frame } from '../api/frame.ts';
import type { Untyped } from '../api/untyped.ts';
import type { Data } from '../bytes/data.ts';
import type { HttpAnswer, ReceivedRequest } from '../simulator/http-messages.ts';

/**
 * How long a `should` step waits before it fails.
 * @example await device.shouldSend('VOL?\r', { within: '35s' });
 */
export interface WaitOptions {
  /** How much virtual time may pass first. Default `'2s'`. */
  within?: Duration;
}

/** @deprecated Another name for `WaitOptions`. */
export type Patience = WaitOptions;

/** The request that `shouldRequest` found. */
export interface ExpectedRequest extends ReceivedRequest {
  /**
   * Answers this request, for when several are under way.
   * @example await second.respond(204);
   */
  respond(answer: HttpAnswer): Promise<void>;
}

/** Stands in for another module of a logic driver's system. It has every method, and each returns null. */
export interface Mock {
  /** Its state, with whatever the logic has written there. */
  readonly state: Readonly<Record<string, Untyped>>;
  /**
   * Checks that the next call to it has this method and these arguments.
   * @example await room.mock('Display_2').shouldBeCalled('power', true);
   */
  shouldBeCalled(method: string, ...args: unknown[]): Promise<void>;
  /**
   * Changes its state, and notifies the logic's subscriptions.
   * @example await room.mock('Display').publishes({ power: true });
   */
  publishes(state: Record<string, unknown>): Promise<void>;
  /**
   * Sets what a method returns from now on.
   * @example await room.mock('Mixer').returns('presets', ['speech', 'film']);
   */
  returns(method: string, value: unknown): Promise<void>;
  /**
   * Makes a method fail from now on.
   * @example await room.mock('Display').fails('power', 'The lamp is out.');
   */
  fails(method: string, message: string): Promise<void>;
}

/**
 * What a spec is given: the driver under test, and the device's end of its link. Time stands still unless the spec is
 * waiting.
 */
export interface SpecDevice {
  /**
   * The driver's published state, as it is now.
   * @example expect(device.state.volume).toBe(40);
   */
  readonly state: Readonly<Record<string, Untyped>>;
  /**
   * What the driver has in `storage`, as it is now.
   * @example expect(device.storage.lastInput).toBe('hdmi1');
   */
  readonly storage: Readonly<Record<string, Untyped>>;
  /**
   * Invokes a public method. Await the result after the conversation that it starts.
   * @example const call = device.exec('volume', 40);
   */
  exec<Result = Untyped>(method: string, ...args: unknown[]): Promise<Result>;
  /**
   * Checks the next thing that the driver sends, and resolves with it. Without `expected`, anything passes.
   * @example
   * await device.shouldSend('VOL 40\r');
   * const { bytes } = await device.shouldSend(/^\x00.\x00\x00/s, { within: '5s' });
   */
  shouldSend(expected?: Data | RegExp, options?: WaitOptions): Promise<Frame>;
  /**
   * Checks that the driver sends no bytes, makes no request and calls no mock for a while. Default `'2s'`.
   * @example await device.shouldSendNothing('10s');
   */
  shouldSendNothing(duration?: Duration): Promise<void>;
  /**
   * Checks a service's next request, and gives it. `path` includes the query only if it has a `?` or is a RegExp.
   * @example
   * const request = await device.shouldRequest('PUT', '/api/position');
   * expect(request.json()).toEqual({ pan: 10 });
   */
  shouldRequest(verb: string, path: string | RegExp, options?: WaitOptions): Promise<ExpectedRequest>;
  /**
   * Sends bytes to the driver, asked for or not. For a service, it answers the oldest request that has been checked.
   * @example
   * await device.responds('VOL=40\r');
   * await device.responds({ status: 200, json: { pan: 10 } });
   */
  responds(reply: Data | HttpAnswer): Promise<void>;
  /**
   * Checks that the driver logs or throws something with this text. An exception is then no failure.
   * @example await device.shouldLog('refused the password');
   */
  shouldLog(text: string | RegExp, options?: WaitOptions): Promise<void>;
  /**
   * Checks that the driver closes its connection.
   * @example await device.shouldDisconnect({ within: '1m' });
   */
  shouldDisconnect(options?: WaitOptions): Promise<void>;
  /**
   * Checks that the driver sends Wake-on-LAN.
   * @example await device.shouldWake('00:11:22:33:44:55');
   */
  shouldWake(mac: string, options?: WaitOptions): Promise<void>;
  /**
   * Skips all that the driver has sent so far, so that the next `shouldSend` looks at what comes after.
   * @example await device.ignoreSent();
   */
  ignoreSent(): Promise<void>;
  /**
   * Lets virtual time pass, and every timer in it fire.
   * @example await device.advance('30s');
   */
  advance(duration: Duration): Promise<void>;
  /**
   * Drops the link, and stays out of reach until `reconnect`.
   * @example await device.disconnect();
   */
  disconnect(): Promise<void>;
  /**
   * Comes back within reach, and lets time pass until the driver has connected.
   * @example await device.reconnect();
   */
  reconnect(): Promise<void>;
  /**
   * Changes some of the module's settings, as an edit of driverbench.json would.
   * @example await device.configure({ pollInterval: '5s' });
   */
  configure(settings: Record<string, unknown>): Promise<void>;
  /**
   * The module's settings, with those that the driver has defined.
   * @example expect((await device.settings()).lastInput).toBe('hdmi1');
   */
  settings(): Promise<Record<string, Untyped>>;
  /**
   * Reloads the driver, as a save would.
   * @example await device.reload();
   */
  reload(): Promise<void>;
  /**
   * One of the spec's `mocks`, such as `'Display_2'`. `'Display'` is `'Display_1'`.
   * @example await room.mock('Display').shouldBeCalled('power', true);
   */
  mock(name: string): Mock;
}
