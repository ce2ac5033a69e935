import { clockTime } from '../ui/wording.ts';

/** `3 Feb, 14:03:09` */
export function moment(time: number): string {
  return `${new Date(time).toLocaleDateString('en-GB', { day: 'numeric', month: 'short' })}, ${clockTime(time)}`;
}
