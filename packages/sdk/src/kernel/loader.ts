import type { Command } from '../api/command.ts';
import type { ConnectionInfo } from '../api/connection.ts';
import { constructWith } from '../api/context.ts';
import { DriverError } from '../api/driver-error.ts';
import type { Frame } from '../api/frame.ts';
import type { Declaration } from '../boundary.ts';
import * as sdk from '../driver.ts';
import { declareStatics, type Statics } from './declaration.ts';
import { createContext } from './driver-context.ts';
import type { Instance } from './instance.ts';
import type { ModuleParts } from './module-parts.ts';

/** A compiled driver, wrapped as CommonJS modules are. */
export type Bundle = (
  module: { exports: object },
  exports: object,
  require: (name: string) => unknown,
) => void;

/** A driver as the kernel sees it, protected members and all. */
export interface Hooks {
  onLoad(): unknown;
  onUpdate(): unknown;
  onUnload(): unknown;
  connected?(connection: ConnectionInfo): unknown;
  disconnected?(): unknown;
  received?(reply: Frame | sdk.HttpResponse, command?: Command | sdk.HttpRequest): sdk.Verdict;
}

export interface LoadedDriver {
  instance: Instance;
  driver: Hooks;
  statics: Statics;
  declaration: Declaration;
}

const KINDS = [
  ['device', sdk.DeviceDriver],
  ['service', sdk.ServiceDriver],
  ['logic', sdk.LogicDriver],
] as const;

/** Runs a bundle and constructs its default export. Nothing outside the new instance changes. */
export function loadDriver(bundle: Bundle, parts: ModuleParts, instance: Instance): LoadedDriver {
  const DriverClass = (runBundle(bundle) as { default?: Statics & (new () => Hooks) }).default;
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
    className: DriverClass.name,
    restricted: restrictedBy(DriverClass),
    ...declareStatics(statics),
  };
  const driver = constructWith(createContext(parts, instance, statics), DriverClass);
  refuseHiddenMembers(driver, Base.prototype);
  return { instance, driver, statics, declaration };
}

function restrictedBy(DriverClass: object | null): unknown[] {
  if (!DriverClass) return [];
  const own = Object.hasOwn(DriverClass, 'restricted') ? Reflect.get(DriverClass, 'restricted') : undefined;
  return restrictedBy(Object.getPrototypeOf(DriverClass)).concat(own ?? []);
}

/** Gives a bundle's exports. It can import `driverbench/driver`, and any `extras`. */
export function runBundle(bundle: Bundle, extras: Record<string, object> = {}): object {
  const module = { exports: {} };
  bundle(module, module.exports, (name) => {
    if (name === 'driverbench/driver') return sdk;
    if (Object.hasOwn(extras, name)) return extras[name];
    throw new DriverError(
      'import-failed',
      `'${name}' cannot be loaded while a driver runs. Import it at the top of the file.`,
    );
  });
  return module.exports;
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
