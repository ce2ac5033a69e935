/**
 * What crosses between the host and the kernel in a sandbox, always as JSON.
 * Crossings are costly, so inputs go in and effects come out in batches, each in order.
 */

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** Bytes as a string with one character, 0 to 255, for each. */
export type Binary = string;

export type Owner = 'driver' | 'device' | 'configuration' | 'runtime' | 'caller';

export interface Reason {
  code: string;
  owner: Owner;
  message: string;
  origin?: Origin | undefined;
}

/** The call in which another module failed. */
export interface Origin {
  module: string;
  method: string;
  source?: { file: string; line: number; column: number } | undefined;
}

/** An exception. `stack` is QuickJS's, in the lines of the bundle. */
export interface Thrown extends Reason {
  stack: string;
}

export type Pattern = { bytes: Binary } | { regex: string; flags: string };

/** A driver's static members. They are as the author wrote them, and the host checks them. */
export interface Declaration {
  kind: 'device' | 'service' | 'logic';
  className: string;
  meta: unknown;
  restricted: unknown[];
  tokenize: unknown;
  defaults: unknown;
  config: unknown;
}

/** A place in a system, whichever module holds it. With no `system`, it is in the caller's own. */
export interface Target {
  system?: string | undefined;
  name: string;
  index: number;
}

/** A module, as a notification names it. */
export interface Place {
  sysName: string | undefined;
  sysId: string | undefined;
  modName: string;
  modId: string;
  index: number;
}

/** What a driver is told of its module. */
export interface ModuleInfo {
  place: Place;
  remoteAddress?: string;
  remotePort?: number;
  /** Without the `$` that marks a secret. */
  settings: Record<string, Json>;
  /** The values that must not be published. */
  secrets: string[];
}

/** What lies behind an input, and so behind its effects. */
export interface Causality {
  /** A trace event. */
  cause?: number | undefined;
  /** How many notifications, each set off by the one before, led here. */
  hops?: number | undefined;
}

/** Each input is handled to the end of the promise jobs that it starts, before the next. */
export type Input = Causality &
  /** Gives a new sandbox the state that was published before it. */
  (
    | { type: 'restore'; state: Record<string, Json> }
    | { type: 'activate'; version: number; moduleInfo: ModuleInfo }
    | { type: 'moduleInfo'; moduleInfo: ModuleInfo }
    /** Versions up to this one have had their time to finish. */
    | { type: 'expire'; version: number }
    | { type: 'unload' }
    /** `followUp`: a connection that an earlier one made necessary, by what it sent or left in the queue. */
    | { type: 'connected'; resumed: boolean; banner: string; followUp?: boolean }
    | { type: 'disconnected' }
    /** Sets a state key or, with no `value`, deletes it. An `id` asks for a `returned` effect. */
    | { type: 'write'; id?: number; key: string; value?: Json | undefined }
    | { type: 'signal'; key: string }
    /** Whether to report the lines that write state and make commands. */
    | { type: 'watch'; watched: boolean }
    /** Queues bytes that a person typed, and answers as a `call` does. */
    | { type: 'send'; id: number; data: Binary; wait: boolean }
    | { type: 'notify'; id: number; place: Place; value?: Json | undefined; oldValue?: Json | undefined }
    /**
     * `reply` says which command is waiting for this frame, and asks for a verdict. `candidates` come in its
     * place when the commands have `match` or `until`, and ask for `matched` first, if one of them takes it.
     */
    | { type: 'frame'; data: Binary; text?: string; reply?: Attempt; candidates?: Attempt[] }
    /** Comes ahead of the `response` to request `id`. Each piece crosses alone, which bounds the memory it takes. */
    | { type: 'body'; id: number; piece: BodyPiece }
    | { type: 'response'; reply: Attempt; head: ResponseHead }
    /** Ends whatever the effect with this `id` asked for. `partial` heads the `body` of a response that was cut short. */
    | { type: 'settle'; id: number; value?: Json; error?: Reason; partial?: ResponseHead | undefined }
    | { type: 'timer'; id: number }
    /** `skipped` has the positions of the arguments that are to be `undefined`. */
    | { type: 'call'; id: number; method: string; args: Json[]; skipped: number[] }
  );
export type InputOf<Type extends Input['type']> = Extract<Input, { type: Type }>;

/** One transmission of a command. */
export interface Attempt {
  id: number;
  tries: number;
}

export interface ResponseHead {
  status: number;
  statusText: string;
  httpVersion: string;
  keepAlive: boolean;
  url: string;
  headers: [name: string, value: string][];
  cookies: Record<string, string>;
}

/** Part of a body's bytes and part of its text. `text` is left out when it is the same as `data`. */
export interface BodyPiece {
  data: Binary;
  text?: string | undefined;
}

export type RequestBody =
  { text: string } | { json: string } | { bytes: Binary } | { form: Record<string, Json> };

export type Judgement = 'success' | 'retry' | 'abort' | 'ignore';

export type TimerRule =
  { in: number } | { every: number } | { at: number } | { cron: string; timezone?: string | undefined };

export type Effect =
  /** It holds for the effects that follow. */
  | ({ type: 'causality' } & Causality)
  /** With no `value`, the key was deleted. */
  | { type: 'state'; key: string; value?: Json; stack?: string | undefined }
  /** While watched: a line wrote the value that the key had. */
  | { type: 'rewritten'; key: string; stack: string }
  /** While watched: where the command that follows was made. */
  | { type: 'issued'; id: number; stack: string }
  | { type: 'subscribed'; id: number; key: string; target?: Target | undefined; stack: string }
  | { type: 'notified'; id: number; value?: Json }
  | { type: 'unsubscribed'; id: number }
  | { type: 'log'; level: 'debug' | 'info' | 'warn' | 'error'; message: string; stack: string }
  | { type: 'exception'; error: Thrown }
  | { type: 'returned'; id: number; value?: Json; error?: Thrown }
  | { type: 'startTimer'; id: number; rule: TimerRule }
  | { type: 'stopTimer'; id: number }
  | { type: 'defineSetting'; id: number; key: string; value: Json }
  /** Writes the changes to storage that wait, and settles once they are on disk. */
  | { type: 'saveStorage'; id: number }
  | { type: 'remoteCall'; id: number; target: Target; method: string; args: Json[] }
  | { type: 'remoteWrite'; id: number; target: Target; key: string; value?: Json | undefined }
  | { type: 'loadComplete'; id: number }
  | ChannelEffect;
export type EffectOf<Type extends Effect['type']> = Extract<Effect, { type: Type }>;

/** The kind of connection whose `connected` made a command. */
export type ConnectedOrigin = 'first' | 'follow-up';

/** The effects that concern a module's connection. */
export type ChannelEffect =
  /** `options` is JSON text, by which both ends know options that they have seen before. */
  | {
      type: 'send';
      id: number;
      data: Binary;
      options: string;
      whileReceiving: boolean;
      origin?: ConnectedOrigin | undefined;
    }
  | {
      type: 'request';
      id: number;
      verb: string;
      path: string;
      body?: RequestBody | undefined;
      options: unknown;
      whileReceiving: boolean;
    }
  | { type: 'clearCookies' }
  /** The frame is part of this try's reply. If that is now `complete`, a verdict follows. */
  | { type: 'matched'; attempt: Attempt; complete: boolean }
  /** `error` comes with `abort` when the handler failed. */
  | { type: 'verdict'; attempt: Attempt; judgement: Judgement; error?: Thrown }
  /** The handler of a command in flight awaits command `id`, which cannot go before the handler ends. */
  | { type: 'deadlock'; id: number }
  | { type: 'config'; config: unknown }
  | { type: 'disconnect' }
  | { type: 'connectedState'; connected: boolean }
  | { type: 'wake'; id: number; mac: string; host?: string | undefined; port?: number | undefined };

/** What the host may ask of the kernel. Each answers at once. */
export interface KernelCalls {
  /**
   * Adds to the inputs, and handles them until others should have a turn.
   * False means that it stopped because promise jobs are due: run those, then call `finish`.
   */
  run(packedInputs: unknown[]): boolean;
  /** Ends an input. False means what it does for `run`. */
  finish(): boolean;
  /** Runs a bundle and constructs its driver, which takes over on `activate`. */
  load(version: number, moduleInfo: ModuleInfo): Declaration;
  search(regex: string, flags: string, text: string, from: number): [start: number, end: number] | null;
  /** Runs `tokenize.callback` on the last `keep` bytes that it was given before, followed by `append`. */
  measure(keep: number, append: Binary, connection?: number): Json;
  /** The state keys whose values were changed in place and not published. */
  mutatedKeys(): string[];
  beforeBuffering(data: Binary): Binary;
  beforeTransmit(attempt: Attempt): Binary;
}

/** What one kind of kernel is given and gives back. Drivers, simulators and specs each have their own. */
export interface KernelMessages {
  input: Causality;
  effect: { type: string };
  declaration: unknown;
}

export interface DriverMessages {
  input: Input;
  effect: Effect;
  declaration: Declaration;
}

/** `effects` are packed. `more` says that inputs are left over: `run` again. */
export type KernelReply = [effects: unknown[], more: boolean, result: unknown, error?: Thrown];
