import type { CommandOptions } from '../api/command.ts';
import type { DeviceContext, DriverContext } from '../api/context.ts';
import { callHost } from '../boundary/host-calls.ts';
import { declareConfig, type Statics } from '../kernel/declaration.ts';
import type { Instance } from '../kernel/instance.ts';
import { keyOf } from '../kernel/object-view.ts';
import { declareDefaults } from './command-options.ts';
import type { ModuleParts } from './module-parts.ts';
import { createServiceContext } from './service-context.ts';

/** What one version of the driver is given. `statics` is its own copy, which it may change while it runs. */
export function createContext(parts: ModuleParts, instance: Instance, statics: Statics): DriverContext {
  const { state, subscriptions, settings } = parts;
  return {
    memory: parts.memory,
    logger: parts.outbox.logger,
    schedule: parts.timers.scheduleFor(instance),
    device: createDeviceContext(parts, instance, statics),
    service: createServiceContext(parts, instance, statics),
    state: state.viewFor(instance),
    signalStatus: (key) => instance.perform(() => state.signal(keyOf(key))),
    subscribe: (key, callback) => subscriptions.add({ instance, key: keyOf(key), callback }),
    unsubscribe: (subscription) => instance.perform(() => subscriptions.remove(subscription?.id)),
    setting: (key) => settings.get(key, statics.meta?.settings),
    defineSetting: (key, value) => settings.define(instance, key, value, statics.meta?.settings),
    system: (id) => parts.remoteModules.systemFor(instance, id),
  };
}

function createDeviceContext(parts: ModuleParts, instance: Instance, statics: Statics): DeviceContext {
  const { outbox, commands, operations } = parts;
  return {
    get remoteAddress() {
      return parts.moduleInfo.remoteAddress ?? '';
    },
    get remotePort() {
      return parts.moduleInfo.remotePort ?? 0;
    },
    send(data, options) {
      try {
        return commands.send(instance, data, withDefaults(options, statics));
      } catch (error) {
        return Promise.reject(error);
      }
    },
    defaults(options) {
      callHost('check', 'defaults', declareDefaults(options));
      statics.defaults = { ...statics.defaults, ...options };
    },
    config(options) {
      const config = { ...statics.config, ...options };
      const declared = declareConfig(config, statics.tokenize?.encoding);
      callHost('check', 'config', declared);
      instance.perform(() => {
        if (instance.phase === 'retired') return;
        statics.config = config;
        outbox.emit({ type: 'config', config: declared });
      });
    },
    disconnect: () => instance.perform(() => outbox.emit({ type: 'disconnect' })),
    setConnectedState: (connected) =>
      instance.perform(() => outbox.emit({ type: 'connectedState', connected: Boolean(connected) })),
    wake: (mac, host, port) => operations.open(instance, (id) => ({ type: 'wake', id, mac, host, port })),
  };
}

/** An option that is given as undefined leaves its default alone. */
function withDefaults(options: CommandOptions, { defaults, tokenize }: Statics): CommandOptions {
  const all: Record<string, unknown> = { ...defaults };
  if (tokenize?.encoding !== undefined) all.encoding ??= tokenize.encoding;
  // These mean that the command expects a reply, whatever the defaults say.
  if (options.onReceive || options.match || options.until !== undefined || options.cancelWith)
    all.wait = true;
  for (const name in options) {
    const value = options[name as keyof CommandOptions];
    if (value !== undefined) all[name] = value;
  }
  return all;
}
