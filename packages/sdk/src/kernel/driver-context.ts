import type { CommandOptions } from '../api/command.ts';
import type { DeviceContext, DriverContext } from '../api/context.ts';
import { askHost } from '../host.ts';
import { declareConfig, type Statics } from './declaration.ts';
import { keyOf, viewOf } from './hash-view.ts';
import type { Instance } from './instance.ts';
import type { ModuleParts } from './module-parts.ts';
import { createServiceContext } from './service-context.ts';

/** What one version of the driver is given. `statics` is its own copy, which it may change while it runs. */
export function createContext(parts: ModuleParts, instance: Instance, statics: Statics): DriverContext {
  const { state, subscriptions, settings } = parts;
  return {
    memory: parts.memory,
    logger: parts.logger,
    schedule: parts.timers.scheduleFor(instance),
    device: createDeviceContext(parts, instance, statics),
    service: createServiceContext(parts, instance, statics),
    state: viewOf({
      has: (key) => state.entry(key) !== undefined,
      get: (key) => state.entry(key)?.value,
      keys: () => state.keys(),
      set: (key, value) =>
        instance.isFree ? state.set(key, value) : instance.act(() => state.set(key, value)),
      delete: (key) => instance.act(() => state.delete(key)),
    }),
    signalStatus: (key) => instance.act(() => state.signal(keyOf(key))),
    subscribe: (key, callback) => subscriptions.add({ instance, key: keyOf(key), callback }),
    unsubscribe: (subscription) => instance.act(() => subscriptions.remove(subscription?.id)),
    setting: (key) => settings.get(key, statics.meta?.settings),
    defineSetting: (key, value) => settings.define(instance, key, value, statics.meta?.settings),
    system: (id) => parts.remoteModules.systemFor(instance, id),
  };
}

function createDeviceContext(parts: ModuleParts, instance: Instance, statics: Statics): DeviceContext {
  const { outbox, commands, requests } = parts;
  return {
    get remoteAddress() {
      return parts.profile.remoteAddress ?? '';
    },
    get remotePort() {
      return parts.profile.remotePort ?? 0;
    },
    send(data, options) {
      try {
        return commands.send(instance, data, withDefaults(options, statics));
      } catch (error) {
        return Promise.reject(error);
      }
    },
    defaults(options) {
      askHost('check', 'defaults', options);
      statics.defaults = { ...statics.defaults, ...options };
    },
    config(options) {
      const config = { ...statics.config, ...options };
      const declared = declareConfig(config, statics.tokenize?.encoding);
      askHost('check', 'config', declared);
      instance.act(() => {
        if (instance.phase === 'retired') return;
        statics.config = config;
        outbox.emit({ type: 'config', config: declared });
      });
    },
    disconnect: () => instance.act(() => outbox.emit({ type: 'disconnect' })),
    setConnectedState: (connected) =>
      instance.act(() => outbox.emit({ type: 'connectedState', connected: Boolean(connected) })),
    wake: (mac, host, port) => requests.open(instance, (id) => ({ type: 'wake', id, mac, host, port })),
  };
}

/** An option that is given as undefined leaves its default alone. */
function withDefaults(options: CommandOptions, { defaults, tokenize }: Statics): CommandOptions {
  const all: Record<string, unknown> = { ...defaults };
  if (tokenize?.encoding !== undefined) all.encoding ??= tokenize.encoding;
  // A handler of its own means that the command expects a reply, whatever the defaults say.
  if (options.onReceive) all.wait = true;
  for (const name in options) {
    const value = options[name as keyof CommandOptions];
    if (value !== undefined) all[name] = value;
  }
  return all;
}
