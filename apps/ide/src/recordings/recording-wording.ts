import type { RecordingSummary } from '@driverbench/protocol';
import { clockTime, duration } from '../ui/wording.ts';

const ENDINGS: Partial<Record<RecordingSummary['status'], string>> = {
  recording: 'Recording',
  'size-limit': 'Stopped at the size limit',
  'module-removed': 'Stopped with its module',
  'server-stopped': 'Stopped with the server',
  interrupted: 'Interrupted',
  unreadable: 'Unreadable',
};

/** `amp, 14:03:09`, with the day if that is not today. */
export function recordingName({ module, id, time }: RecordingSummary): string {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  const day = isToday ? '' : `${date.toLocaleDateString('en-GB', { day: 'numeric', month: 'short' })} `;
  return module ? `${module}, ${day}${clockTime(time)}` : id;
}

/** `12.5 s · 3 KiB` */
export function recordingFacts({ status, size, duration: length }: RecordingSummary): string {
  const span =
    length !== undefined && (length < 120_000 ? duration(length) : `${Math.round(length / 60_000)} min`);
  const bulk = size < 1024 ** 2 ? `${Math.ceil(size / 1024)} KiB` : `${(size / 1024 ** 2).toFixed(1)} MiB`;
  return [ENDINGS[status], span, bulk].filter(Boolean).join(' · ');
}
