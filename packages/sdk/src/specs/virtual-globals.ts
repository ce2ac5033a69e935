import { askHost } from '../host.ts';

/** Makes `Date` and `Math.random` follow the module's clock and randomness, which a spec controls. */
export function installVirtualGlobals(): void {
  const RealDate = Date;
  const now = () => askHost('now');
  RealDate.now = now;
  globalThis.Date = new Proxy(RealDate, {
    apply: () => new RealDate(now()).toString(),
    construct: (_, args, subclass) => Reflect.construct(RealDate, args.length > 0 ? args : [now()], subclass),
  });
  Math.random = () => [...askHost('random', 6)].reduce((sum, byte) => (sum + byte.charCodeAt(0)) / 256, 0);
}
