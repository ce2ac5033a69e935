import { LazyFrame } from '../api/frame.ts';
import type { Binary, Json } from '../boundary/messages.ts';
import type {
  HttpRequestMessage,
  SimulatorEffect,
  SimulatorMessages,
} from '../boundary/simulator-messages.ts';
import { readable } from '../bytes/binary.ts';
import { toBinary, toText } from '../bytes/data.ts';
import { declareStatics } from '../kernel/declaration.ts';
import type { Instance } from '../kernel/instance.ts';
import { captureStack, type Outbox } from '../kernel/outbox.ts';
import type { Timers } from '../kernel/timers.ts';
import type { Connection, Reply, Request, SimulatedDevice, SimulatorOptions } from './api.ts';
import { Router } from './router.ts';
import { exactly, matching, Rules, startingWith } from './rules.ts';

const OPTIONS = ['tokenize', 'terminator', 'state'];

/** What outlives a version of the simulator. */
export interface SimulatorParts {
  outbox: Outbox;
  timers: Timers;
  state: Record<string, unknown>;
  /** The state of each open connection. */
  connections: Map<number, Connection['state']>;
}

/** One version of a simulator: the `device` that its author adds rules to, and the handlers that apply them. */
export class Simulation {
  readonly device: SimulatedDevice<object>;
  readonly declaration: SimulatorMessages['declaration'];
  readonly #rules = new Rules<Request, Reply>();
  readonly #fallbacks = new Rules<Request, Reply>();
  readonly #greetings = new Rules<Connection, Reply>();
  readonly #router = new Router();
  readonly #filters: ((request: Request) => Reply | false)[] = [];
  readonly #disconnectHandlers: ((connection: Connection) => unknown)[] = [];
  readonly #handles = new WeakMap<object, Connection>();
  readonly #terminator: Binary;

  constructor(
    private readonly parts: SimulatorParts,
    readonly instance: Instance,
    readonly options: SimulatorOptions<object>,
    settings: Record<string, Json>,
  ) {
    const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
    if (unknown) throw new TypeError(`There is no option ${unknown}. The options are ${OPTIONS.join(', ')}.`);
    const { state, outbox, timers } = parts;
    const encoding = options.tokenize?.encoding;
    const connections = () => [...parts.connections.keys()].map((id) => this.#connection(id));
    this.declaration = { tokenize: declareStatics(options).tokenize, stack: captureStack() };
    this.#terminator = toBinary(options.terminator ?? '', encoding);
    Object.assign(state, { ...options.state, ...state });

    this.device = Object.freeze<SimulatedDevice<object>>({
      ...this.#router.api,
      state,
      logger: outbox.logger,
      schedule: timers.scheduleFor(instance),
      get connections() {
        return connections();
      },
      on: (pattern, answer) =>
        this.#rules.add(
          pattern instanceof RegExp
            ? matching(pattern)
            : exactly(toText(toBinary(pattern, encoding), encoding)),
          answer,
        ),
      onPrefix: (prefix, answer) =>
        this.#rules.add(startingWith(toText(toBinary(prefix, encoding), encoding)), answer),
      otherwise: (answer) => this.#fallbacks.add(() => [], answer),
      onConnect: (greeting) => this.#greetings.add(() => [], greeting),
      onDisconnect: (action) => void this.#disconnectHandlers.push(action),
      intercept: (filter) => void this.#filters.push(filter),
      send(data) {
        for (const connection of connections()) connection.send(data);
      },
      setting: (key) => structuredClone(settings[key.replace(/^\$/, '')]) as never,
    });
  }

  handleConnect(id: number): unknown {
    const connection = this.#connection(id);
    return this.#greetings
      .find('')
      ?.run(connection, (reply) => reply === undefined || connection.send(reply));
  }

  handleMessage(id: number, data: Binary): unknown {
    const connection = this.#connection(id);
    const encoding = this.options.tokenize?.encoding;
    const requestOf = (bytes: Binary) =>
      Object.assign(new LazyFrame(bytes, toText(bytes, encoding)), { connection });
    let request = requestOf(data);
    for (const filter of this.#filters) {
      const filtered = filter(request);
      if (filtered === false) return;
      if (filtered !== undefined) request = requestOf(toBinary(filtered, encoding));
    }
    const rule = this.#rules.find(request.text) ?? this.#fallbacks.find('');
    if (!rule) return this.#warn(`No rule matches ${readable(toBinary(request.bytes))}.`);
    return rule.run(request, (reply) => reply === undefined || connection.send(reply));
  }

  handleDisconnect(id: number): void {
    const connection = this.#connection(id);
    this.parts.connections.delete(id);
    for (const action of this.#disconnectHandlers) this.parts.outbox.runGuarded(() => action(connection));
  }

  handleHttpRequest(id: number, request: HttpRequestMessage): Promise<void> {
    return this.#router.serve(request, {
      respond: (response) => this.#emit({ type: 'httpResponse', id, response }),
      warn: (message) => this.#warn(message),
    });
  }

  #connection(id: number): Connection {
    const state = this.parts.connections.get(id) ?? {};
    const connection = this.#handles.get(state) ?? {
      state,
      send: (data) => {
        const bytes = toBinary(data, this.options.tokenize?.encoding) + this.#terminator;
        this.#emit({ type: 'transmit', connection: id, data: bytes });
      },
      close: () => this.#emit({ type: 'hangUp', connection: id }),
    };
    this.#handles.set(state, connection);
    return connection;
  }

  #emit(effect: SimulatorEffect): void {
    this.instance.perform(() => this.parts.outbox.emit(effect));
  }

  #warn(message: string): void {
    this.parts.outbox.emit({ type: 'log', level: 'warn', message, stack: this.declaration.stack });
  }
}
