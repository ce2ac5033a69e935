import type { AuditTarget } from '@driverbench/protocol';

export function dateAndTime(iso: string): string {
  return new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'medium' });
}

/** Such as `amp.mute(true)`, or `amp [host, port]`. A part that it does not know is listed as it is. */
export function targetText({ module, method, args = [], keys, ...others }: AuditTarget): string {
  const subject = method === undefined ? module : `${module}.${method}(${args.join(', ')})`;
  return [subject, ...Object.values(others), keys && `[${keys.join(', ')}]`].filter(Boolean).join(' ');
}
