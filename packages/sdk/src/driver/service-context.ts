import type { ServiceContext } from '../api/context.ts';
import type { RequestDefaults, RequestOptions, ServiceConfig } from '../api/http-request.ts';
import { DriverError } from '../boundary/driver-error.ts';
import { callHost } from '../boundary/host-calls.ts';
import type { Instance } from '../kernel/instance.ts';
import { tryAsync } from '../kernel/operations.ts';
import type { ModuleParts } from './module-parts.ts';

export interface ServiceStatics {
  defaults?: RequestDefaults | undefined;
  config?: ServiceConfig | undefined;
}

export function createServiceContext(
  { outbox, httpRequests }: ModuleParts,
  instance: Instance,
  statics: ServiceStatics,
): ServiceContext {
  return {
    request: (verb, path, given, handler) =>
      tryAsync(() => {
        if (typeof verb !== 'string' || typeof path !== 'string' || typeof given !== 'object') {
          const message =
            "A request takes a path and then an object of options, such as this.get('/status', {}).";
          throw new DriverError('invalid-option', message);
        }
        const own: RequestOptions = Object.fromEntries(
          Object.entries({ ...given, onReceive: handler ?? given.onReceive }).filter(
            ([, value]) => value !== undefined,
          ),
        );
        // To give one request retries is to ask for it to be repeated.
        const implied = own.retries ? { idempotent: true } : {};
        const options = mergeOptions(statics.defaults, { ...implied, ...own });
        return httpRequests.send(instance, { verb, path, options });
      }),
    defaults(options) {
      callHost('check', 'serviceDefaults', options);
      statics.defaults = mergeOptions(statics.defaults, options);
    },
    config(options) {
      const config = { ...statics.config, ...options };
      callHost('check', 'serviceConfig', config);
      instance.perform(() => {
        if (instance.phase === 'retired') return;
        statics.config = config;
        outbox.emit({ type: 'config', config });
      });
    },
    clearCookies: () => instance.perform(() => outbox.emit({ type: 'clearCookies' })),
    setConnectedState: (connected) =>
      instance.perform(() => outbox.emit({ type: 'connectedState', connected: Boolean(connected) })),
  };
}

/** A header replaces a default of its name in any letter case, and `undefined` removes it. */
function mergeOptions(defaults: RequestDefaults | undefined, options: RequestOptions): RequestOptions {
  const merged = { ...defaults, ...options };
  if (!defaults?.headers || typeof options.headers !== 'object') return merged;
  const replaced = Object.keys({ ...options.headers }).map((name) => name.toLowerCase());
  const kept = Object.entries(defaults.headers).filter(([name]) => !replaced.includes(name.toLowerCase()));
  return { ...merged, headers: { ...Object.fromEntries(kept), ...options.headers } };
}
