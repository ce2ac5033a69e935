/**
 * The standard library's functions that the host carries out, with Node's own: those that need data about
 * locales and time zones, which QuickJS lacks, and those that it gets wrong. Each is a pure function of plain values.
 */

type LocaleArguments = [locales: unknown, options: unknown];

export type DateParts = 'date' | 'time' | 'both';

export interface BuiltIns {
  compare(first: string, second: string, ...locale: LocaleArguments): number;
  /** The printable ASCII characters but the capitals, as the default locale sorts them. Empty unless it is English. */
  asciiOrder(): string;
  changeCase(text: string, to: 'upper' | 'lower', locales: unknown): string;
  formatNumber(value: number | bigint, ...locale: LocaleArguments): string;
  formatDate(time: number, parts: DateParts, ...locale: LocaleArguments): string;
  /** The time of `new Date(...args)`. */
  makeDate(...args: [string] | number[]): number;
  /** Calls one of `LOCAL_DATE_METHODS`. */
  callDate(time: number, method: string, ...args: number[]): number | string;
  /** With `stream`, a character that is cut short is left out, and `unread` is the number of its bytes. */
  decodeText(
    binary: string,
    encoding: string,
    options: { fatal: boolean; stream: boolean },
  ): { text: string; unread: number };
}

/** The methods of a date that depend on the time zone. */
export const LOCAL_DATE_METHODS =
  /^([gs]et(FullYear|Year|Month|Date|Day|Hours|Minutes|Seconds|Milliseconds)|to(Date|Time)?String)$/;

/** A result of null stands for NaN. */
export type BuiltInOutcome = { result: unknown } | { thrown: 'TypeError' | 'RangeError'; message: string };

/** JSON that keeps undefined, NaN, the infinities, -0 and bigints. */
export type Tagged =
  | string
  | number
  | boolean
  | null
  | ['undefined']
  | ['number' | 'bigint', string]
  | ['array', Tagged[]]
  | ['object', Record<string, Tagged>];

/** Arguments hold no more than a list of locales or an object of options. Anything deeper goes as its text. */
export function tag(value: unknown, isInner = false): Tagged {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
  if (value === undefined) return ['undefined'];
  if (typeof value === 'bigint') return ['bigint', `${value}`];
  if (Object.is(value, -0)) return ['number', '-0'];
  if (typeof value === 'number') return Number.isFinite(value) ? value : ['number', `${value}`];
  if (isInner) return `${value}`;
  if (Array.isArray(value)) return ['array', value.map((item) => tag(item, true))];
  const options: Record<string, Tagged> = {};
  // Options may be inherited.
  for (const key in value) options[key] = tag(Reflect.get(value, key), true);
  return ['object', options];
}

export function untag(tagged: Tagged): unknown {
  if (!Array.isArray(tagged)) return tagged;
  switch (tagged[0]) {
    case 'undefined':
      return undefined;
    case 'number':
      return Number(tagged[1]);
    case 'bigint':
      return BigInt(tagged[1]);
    case 'array':
      return tagged[1].map(untag);
    case 'object':
      return Object.fromEntries(Object.entries(tagged[1]).map(([key, item]) => [key, untag(item)]));
  }
}
