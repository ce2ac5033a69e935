import {
  type BuiltInOutcome,
  type BuiltIns,
  type DateParts,
  LOCAL_DATE_METHODS,
  type Tagged,
  tag,
  untag,
} from '@driverbench/sdk/boundary';
import { bytesOf } from '../core/encoding.ts';

/** In characters. The time budget cannot stop a call once it has begun, so each has to be short. */
const LIMITS = { text: 2 ** 20, other: 2000 };
/** A formatter is slow to make, and holds tens of kilobytes that the garbage collector does not count. */
const FORMATTERS_KEPT = 100;
/** The most bytes that a character can have without being whole. */
const LONGEST_PART = 3;

const DATE_FIELDS = ['weekday', 'year', 'month', 'day'];
const TIME_FIELDS = ['dayPeriod', 'hour', 'minute', 'second', 'fractionalSecondDigits'];

const formatters = new Map<string, unknown>();

const BUILT_INS: BuiltIns = {
  compare: (first, second, locales, options) =>
    formatter('Collator', locales, options).compare(first, second),
  asciiOrder() {
    const collator = formatter('Collator', undefined, undefined);
    const printable = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
    // Other languages have rules for pairs of letters, such as Czech's "ch".
    if (!/^en(-[A-Z]{2})?$/.test(collator.resolvedOptions().locale)) return '';
    return printable.sort(collator.compare).join('').replace(/[A-Z]/g, '');
  },
  formatNumber: (value, locales, options) => formatter('NumberFormat', locales, options).format(value),
  formatDate: (time, parts, locales, options) =>
    Number.isNaN(time)
      ? 'Invalid Date'
      : formatter('DateTimeFormat', locales, withDefaultFields(options, parts)).format(time),
  changeCase: (text, to, locales) =>
    text[to === 'upper' ? 'toLocaleUpperCase' : 'toLocaleLowerCase'](listOf(locales)),
  makeDate: (...args) => Reflect.construct(Date, args).getTime(),

  callDate(time, method, ...args) {
    if (!LOCAL_DATE_METHODS.test(method)) throw new TypeError(`A date has no method '${method}'.`);
    return Reflect.get(Date.prototype, method).apply(new Date(time), args);
  },

  decodeText(binary, encoding, { fatal, stream }) {
    const bytes = bytesOf(binary);
    const start = (isFatal: boolean) => new TextDecoder(encoding, { fatal: isFatal, ignoreBOM: true });
    const text = start(fatal).decode(bytes, { stream });
    for (let unread = 0; stream && unread <= LONGEST_PART; unread++) {
      const decoder = start(false);
      const whole = decoder.decode(bytes.subarray(0, bytes.length - unread), { stream });
      if (decoder.decode() === '' || whole !== text) return { text, unread };
    }
    return { text, unread: 0 };
  },
};

/** Node's own `TypeError` or `RangeError` goes back to be thrown in the sandbox. */
export function callBuiltIn(name: keyof BuiltIns, args: Tagged[]): BuiltInOutcome {
  try {
    if (!Object.hasOwn(BUILT_INS, name)) throw new TypeError(`There is no built-in '${name}'.`);
    args.forEach(checkSize);
    return { result: Reflect.apply(BUILT_INS[name], undefined, args.map(untag)) };
  } catch (error) {
    if (error instanceof TypeError) return { thrown: 'TypeError', message: error.message };
    if (error instanceof RangeError) return { thrown: 'RangeError', message: error.message };
    throw error;
  }
}

function checkSize(argument: Tagged): void {
  const isText = typeof argument === 'string';
  const limit = isText ? LIMITS.text : LIMITS.other;
  if ((isText ? argument : JSON.stringify(argument)).length > limit)
    throw new RangeError(`An argument is over the sandbox's limit of ${limit} characters.`);
}

/** One locale comes as text, which has the higher limit. */
function listOf(locales: unknown): string[] {
  if (typeof locales !== 'string') return locales as string[];
  checkSize(tag([locales]));
  return [locales];
}

type Service = 'Collator' | 'DateTimeFormat' | 'NumberFormat';

function formatter<Name extends Service>(service: Name, locales: unknown, options: unknown) {
  const key = JSON.stringify([service, tag(locales), tag(options)]);
  if (!formatters.has(key)) {
    if (formatters.size === FORMATTERS_KEPT) formatters.clear();
    formatters.set(key, Reflect.construct(Intl[service], [listOf(locales), options]));
  }
  return formatters.get(key) as InstanceType<(typeof Intl)[Name]>;
}

/** What `toLocaleString` and its kin show where the options ask for none of their fields. */
function withDefaultFields(given: unknown, parts: DateParts): unknown {
  if (given === null) return given;
  const options: Record<string, unknown> = { ...(given as object) };
  const has = (names: string[]) => names.some((name) => options[name] !== undefined);
  const [showsDate, showsTime] = [parts !== 'time', parts !== 'date'];
  if (!showsTime && has(['timeStyle'])) throw new TypeError('Invalid option : timeStyle');
  if (!showsDate && has(['dateStyle'])) throw new TypeError('Invalid option : dateStyle');
  if (has(['dateStyle', 'timeStyle', ...(showsDate ? DATE_FIELDS : []), ...(showsTime ? TIME_FIELDS : [])]))
    return options;
  return {
    ...options,
    ...(showsDate && { year: 'numeric', month: 'numeric', day: 'numeric' }),
    ...(showsTime && { hour: 'numeric', minute: 'numeric', second: 'numeric' }),
  };
}
