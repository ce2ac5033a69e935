import type { Command, Verdict } from '../api/command.ts';
import type { ConnectionInfo } from '../api/connection.ts';
import { driverContext } from '../api/context.ts';
import { DeviceDriver } from '../api/device-driver.ts';
import type { Frame } from '../api/frame.ts';
import type { HttpRequest } from '../api/http-request.ts';
import type { HttpResponse } from '../api/http-response.ts';
import { LogicDriver } from '../api/logic-driver.ts';
import { ServiceDriver } from '../api/service-driver.ts';
import { DriverError } from '../boundary/driver-error.ts';
import type { Declaration } from '../boundary/messages.ts';
import { bundledName } from '../kernel/bundle-support.ts';
import { declareStatics, type Statics } from '../kernel/declaration.ts';
import type { Instance } from '../kernel/instance.ts';
import { declareDefaults } from './command-options.ts';
import { createContext } from './driver-context.ts';
import type { ModuleParts } from './module-parts.ts';

/** A driver as the kernel sees it, protected members and all. */
export interface Hooks {
  onLoad(): unknown;
  onUpdate(): unknown;
  onUnload(): unknown;
  connected?(connection: ConnectionInfo): unknown;
  disconnected?(): unknown;
  received?(reply: Frame | HttpResponse, command?: Command | HttpRequest): Verdict;
}

export interface LoadedDriver {
  instance: Instance;
  driver: Hooks;
  statics: Statics;
  declaration: Declaration;
}

const KINDS = [
  ['device', DeviceDriver],
  ['service', ServiceDriver],
  ['logic', LogicDriver],
] as const;

/** Constructs a bundle's default export. Nothing outside the new instance changes. */
export function loadDriver(exports: object, parts: ModuleParts, instance: Instance): LoadedDriver {
  const DriverClass = (exports as { default?: Statics & (new () => Hooks) }).default;
  const [kind, Base] = KINDS.find(([, Each]) => DriverClass?.prototype instanceof Each) ?? [];
  if (!DriverClass || !kind || !Base) {
    throw new DriverError(
      'not-a-driver',
      `The default export must be a class that extends DeviceDriver, ServiceDriver or LogicDriver.`,
    );
  }

  const { meta, tokenize, defaults, config } = DriverClass;
  const statics = { meta, tokenize, defaults, config };
  const declaration = {
    kind,
    className: bundledName(DriverClass),
    restricted: restrictedBy(DriverClass),
    ...declareStatics(statics),
    defaults: declareDefaults(defaults),
  };
  const driver = driverContext.provide(createContext(parts, instance, statics), () => new DriverClass());
  refuseHiddenMembers(driver, Base.prototype);
  return { instance, driver, statics, declaration };
}

function restrictedBy(DriverClass: object | null): unknown[] {
  if (!DriverClass) return [];
  const own = Object.hasOwn(DriverClass, 'restricted') ? Reflect.get(DriverClass, 'restricted') : undefined;
  return restrictedBy(Object.getPrototypeOf(DriverClass)).concat(own ?? []);
}

/** A field such as `state = {}` would hide the real one, and nothing would ever be published. */
function refuseHiddenMembers(driver: object, base: object): void {
  for (const name of Object.keys(driver)) {
    for (let owner = base; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
      if (Object.getOwnPropertyDescriptor(owner, name)?.get) {
        throw new DriverError(
          'reserved-name',
          `The field \`${name}\` hides the driver's own this.${name}. Rename or remove it.`,
        );
      }
    }
  }
}
