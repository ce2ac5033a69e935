/** Replaces the parts of QuickJS's standard library that would give a different answer from Node's. */

import { type BuiltIns, type DateParts, LOCAL_DATE_METHODS, tag } from '../boundary/built-ins.ts';
import { callHost } from '../boundary/host-calls.ts';

const NativeDate = Date;
const { getTime, setTime } = NativeDate.prototype;

/** QuickJS rounds a zone's offset to whole minutes, and the last offset that had seconds ended in 1972. */
const WHOLE_MINUTES_FROM = 1e11;

let now = NativeDate.now;
let asciiOrder: string | undefined;

/** Has `Date` tell the time by another clock. */
export function setClock(clock: () => number): void {
  now = NativeDate.now = clock;
}

export function callBuiltIn<Name extends keyof BuiltIns>(
  name: Name,
  ...args: Parameters<BuiltIns[Name]>
): ReturnType<BuiltIns[Name]> {
  const outcome = callHost(
    'builtIn',
    name,
    args.map((each) => tag(each)),
  );
  if ('thrown' in outcome) throw new globalThis[outcome.thrown](outcome.message);
  return (outcome.result ?? Number.NaN) as ReturnType<BuiltIns[Name]>;
}

export function correctStandardLibrary(): void {
  addLocales();
  correctDates();

  // QuickJS leaves the sign on a result of 32 bits or more.
  const { asUintN } = BigInt;
  BigInt.asUintN = (bits, value) => {
    const result = asUintN(bits, value);
    return result < 0n ? result + (1n << BigInt(Math.trunc(bits))) : result;
  };

  // Left undefined, these would pass for groups that did not match.
  const get = () => {
    throw new TypeError('The sandbox has no RegExp.$1 or the like. Use what `exec` or `match` returns.');
  };
  for (const name of [
    ...[..."123456789_&+`'"].map((each) => `$${each}`),
    'input',
    'lastMatch',
    'lastParen',
    'leftContext',
    'rightContext',
  ])
    Object.defineProperty(RegExp, name, { get, configurable: true });
}

function addLocales(): void {
  const ofDate = (parts: DateParts) =>
    function (this: Date, locales: unknown, options: unknown) {
      return callBuiltIn('formatDate', getTime.call(this), parts, locales, options);
    };
  const ofNumber = (unwrap: () => number | bigint) =>
    function (this: unknown, locales: unknown, options: unknown) {
      return callBuiltIn('formatNumber', unwrap.call(this), locales, options);
    };
  const inCase = (to: 'upper' | 'lower') =>
    function (this: string, locales: unknown) {
      return callBuiltIn('changeCase', `${this}`, to, locales);
    };
  function ofList(this: ArrayLike<Date | undefined>, locales?: string, options?: object) {
    return Array.from(this, (item) => item?.toLocaleString(locales, options)).join();
  }

  setMethod(NativeDate, 'toLocaleString', ofDate('both'));
  setMethod(NativeDate, 'toLocaleDateString', ofDate('date'));
  setMethod(NativeDate, 'toLocaleTimeString', ofDate('time'));
  for (const type of [Number, BigInt]) setMethod(type, 'toLocaleString', ofNumber(type.prototype.valueOf));
  for (const type of [Array, Object.getPrototypeOf(Uint8Array)]) setMethod(type, 'toLocaleString', ofList);
  setMethod(String, 'toLocaleUpperCase', inCase('upper'));
  setMethod(String, 'toLocaleLowerCase', inCase('lower'));
  setMethod(String, 'localeCompare', localeCompare);
}

/** A sort makes many comparisons, and a call of the host for each would soon spend the time budget. */
function localeCompare(this: string, other: unknown, locales: unknown, options: unknown): number {
  const first = `${this}`;
  const second = `${other}`;
  asciiOrder ??= callBuiltIn('asciiOrder');
  if (!asciiOrder || locales !== undefined || options !== undefined || /[^ -~]/.test(first + second))
    return callBuiltIn('compare', first, second, locales, options);

  if (first === second) return 0;
  const a = first.toLowerCase();
  const b = second.toLowerCase();
  // Case only breaks a tie, and then the small letter comes first.
  if (a === b) return first > second ? -1 : 1;
  let index = 0;
  while (a[index] === b[index]) index++;
  if (index === a.length || index === b.length) return a.length < b.length ? -1 : 1;
  return asciiOrder.indexOf(a.charAt(index)) < asciiOrder.indexOf(b.charAt(index)) ? -1 : 1;
}

/** QuickJS is an hour out for local times near a change of the clocks, and parses dates in its own way. */
function correctDates(): void {
  for (const name of Object.getOwnPropertyNames(NativeDate.prototype)) {
    if (!LOCAL_DATE_METHODS.test(name)) continue;
    const native: () => number = Reflect.get(NativeDate.prototype, name);
    const [isGetter, isSetter] = [name.startsWith('get'), name.startsWith('set')];
    setMethod(NativeDate, name, function (this: Date, ...args: unknown[]) {
      const time = getTime.call(this);
      if (isGetter && time > WHOLE_MINUTES_FROM) return native.call(this);
      const result = callBuiltIn('callDate', time, name, ...args.map(Number));
      return isSetter ? setTime.call(this, result as number) : result;
    });
  }

  const timeOf = (args: unknown[]) => {
    if (args.length === 0) return now();
    if (args.length > 1) return callBuiltIn('makeDate', ...args.map(Number));
    const [value] = args;
    // Adding to an object makes it the primitive that `new Date` would.
    const primitive =
      typeof value === 'object' && !(value instanceof NativeDate) ? (value as unknown as number) + 0 : value;
    return typeof primitive === 'string' ? callBuiltIn('makeDate', `${value}`) : value;
  };
  NativeDate.parse = (text) => callBuiltIn('makeDate', `${text}`);
  globalThis.Date = NativeDate.prototype.constructor = new Proxy(NativeDate, {
    apply: () => new NativeDate(now()).toString(),
    construct: (_, args, subclass) => Reflect.construct(NativeDate, [timeOf(args)], subclass),
  });
}

function setMethod({ prototype }: { prototype: object }, name: string, value: unknown): void {
  Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}
