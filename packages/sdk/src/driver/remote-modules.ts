import type { Notification } from '../api/subscription.ts';
import type { System } from '../api/system.ts';
import { callHost } from '../boundary/host-calls.ts';
import type { Json, Target } from '../boundary/messages.ts';
import type { Instance } from '../kernel/instance.ts';
import { toJsonForm } from '../kernel/json-form.ts';
import { keyOf, objectView } from '../kernel/object-view.ts';
import { type Operations, tryAsync } from '../kernel/operations.ts';
import type { Subscriptions } from './subscriptions.ts';

type Listener = (notification: Notification) => unknown;

/** Names that the language probes objects for. A proxy that claimed them would pass for a promise, or worse. */
const NOT_METHODS = ['then', 'toJSON', 'toString', 'valueOf', 'constructor'];
const isMethodName = (name: string | symbol): name is string =>
  typeof name === 'string' && !NOT_METHODS.includes(name);

/** Logic's view of other modules. A proxy holds only a place in a system, and the host looks it up on each use. */
export class RemoteModules {
  /** Writes on their way to other modules, by place and key, so that the writer reads them back at once. */
  readonly #unwritten = new Map<string, Map<string, { value: Json | undefined }>>();

  constructor(
    private readonly operations: Operations,
    private readonly subscriptions: Subscriptions,
  ) {}

  systemFor(instance: Instance, system: string | undefined): System {
    const describe = () => callHost('system', system ?? null);
    const count = (name: string) => describe().modules.filter((each) => each === name).length;
    const get = (name: string, index?: number) => this.#proxy(instance, targetOf(system, name, index));

    return {
      get id() {
        return describe().id;
      },
      get name() {
        return describe().name;
      },
      get,
      count,
      all: (name: string) => groupOf(Array.from({ length: count(name) }, (_, index) => get(name, index + 1))),
      exists(name: string, index?: number) {
        const target = targetOf(system, name, index);
        return target.index <= count(target.name);
      },
      subscribe: (name: string, ...rest: unknown[]) => {
        const [index, key, callback] = (rest.length > 2 ? rest : [undefined, ...rest]) as [
          number,
          string,
          Listener,
        ];
        return this.subscriptions.add({
          instance,
          key: keyOf(key),
          target: targetOf(system, name, index),
          callback,
        });
      },
      loadComplete: (callback?: () => unknown) =>
        tryAsync(() => this.operations.open(instance, (id) => ({ type: 'loadComplete', id })))
          .then(() => (instance.phase === 'active' ? callback?.() : undefined))
          .then(() => undefined),
    } as System;
  }

  #proxy(instance: Instance, target: Target): Record<string, (...args: unknown[]) => unknown> {
    const call = (method: string, values: unknown[]) => {
      // JSON would turn a trailing undefined into null, and so defeat the parameter's default.
      const args = values.slice(0, values.findLastIndex((value) => value !== undefined) + 1).map(toJsonForm);
      return this.operations.open(instance, (id) => ({ type: 'remoteCall', id, target, method, args }));
    };
    const own = { state: this.#stateOf(instance, target) };
    return new Proxy(own as object, {
      get: (_, name) =>
        name !== 'state' && isMethodName(name)
          ? (...args: unknown[]) => tryAsync(() => call(name, args))
          : Reflect.get(own, name),
    }) as Record<string, () => unknown>;
  }

  #stateOf(instance: Instance, target: Target): Record<string, unknown> {
    const place = JSON.stringify(target);
    const read = (key: string) =>
      (this.#unwritten.get(place)?.get(key) ?? callHost('stateValue', target, key))?.value;
    const write = (key: string, value: Json | undefined) => {
      const unwritten = this.#unwritten.get(place) ?? new Map();
      const pending = { value };
      const onSettle = () => void (unwritten.get(key) === pending && unwritten.delete(key));
      const effectOf = (id: number) => {
        this.#unwritten.set(place, unwritten.set(key, pending));
        return { type: 'remoteWrite', id, target, key, value } as const;
      };
      this.operations.open(instance, effectOf, { onSettle });
    };

    return objectView({
      get: read,
      has: (key) => read(key) !== undefined,
      keys: () => {
        const keys = new Set(callHost('stateKeys', target));
        for (const [key, { value }] of this.#unwritten.get(place) ?? [])
          keys[value === undefined ? 'delete' : 'add'](key);
        return [...keys];
      },
      set: (key, value) => write(key, toJsonForm(value)),
      delete: (key) => write(key, undefined),
    });
  }
}

function targetOf(system: string | undefined, name: string, index: number | undefined): Target {
  if (typeof name !== 'string')
    throw new TypeError(`A module's generic name is a string, such as 'Display'.`);
  const suffixed = index === undefined ? /^(.+)_(\d+)$/.exec(name) : null;
  const target = { system, name: suffixed?.[1] ?? name, index: index ?? Number(suffixed?.[2] ?? 1) };
  if (!Number.isInteger(target.index) || target.index < 1) {
    throw new RangeError(`${target.index} is not an index of ${target.name}. The first is 1.`);
  }
  return target;
}

function groupOf(modules: Record<string, (...args: unknown[]) => unknown>[]): unknown {
  return new Proxy(modules, {
    get: (_, name) =>
      isMethodName(name) && !(name in modules) && !/^-?\d+$/.test(name)
        ? (...args: unknown[]) => Promise.all(modules.map((module) => module[name]?.(...args)))
        : Reflect.get(modules, name),
  });
}
