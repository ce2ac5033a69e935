/** `toLocaleString` would make one on every call. */
const GROUPED = new Intl.NumberFormat('en-GB');

/** `1 byte`, `2,048 bytes` */
export function count(amount: number, noun: string): string {
  return `${GROUPED.format(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/** `14:03:09`, in local time. */
export function clockTime(time: number): string {
  return new Date(time).toTimeString().slice(0, 8);
}

/** `14:03:09.042` */
export function preciseTime(time: number): string {
  return `${clockTime(time)}.${String(new Date(time).getMilliseconds()).padStart(3, '0')}`;
}

/** `12 ms`, `1.5 s` */
export function duration(milliseconds: number): string {
  const rounded = Math.round(milliseconds);
  return rounded < 1000 ? `${rounded} ms` : `${(rounded / 1000).toFixed(1)} s`;
}

/** `now`, `42 s`, `5 min`, `3 h`, `2 d` */
export function age(milliseconds: number): string {
  const units = [
    ['d', 86_400_000],
    ['h', 3_600_000],
    ['min', 60_000],
    ['s', 1000],
  ] as const;
  const unit = units.find(([, length]) => milliseconds >= length);
  return unit ? `${Math.floor(milliseconds / unit[1])} ${unit[0]}` : 'now';
}

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** `3 Feb, 14:03:09` */
export function dayAndTime(time: number): string {
  return `${new Date(time).toLocaleDateString('en-GB', { day: 'numeric', month: 'short' })}, ${clockTime(time)}`;
}

/** `3 Feb 2026, 14:03:09` */
export function dateAndTime(iso: string): string {
  return new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'medium' });
}
