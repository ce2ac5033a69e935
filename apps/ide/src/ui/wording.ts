/** `1 byte`, `2,048 bytes` */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en-GB')} ${noun}${amount === 1 ? '' : 's'}`;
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

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
