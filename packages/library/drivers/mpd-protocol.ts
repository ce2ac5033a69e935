import { DriverError } from 'driverbench/driver';

/** The last line of every reply. A failure reads `ACK [code@index] {command} reason`. */
export const LAST_LINE = /^(OK$|ACK )/;

export const ACK = { argument: 2, password: 3, permission: 4, unknown: 5, missing: 50, state: 55 };

export interface Song {
  /** Its place in the queue, counted from 0. */
  position: number;
  /** A path in the music folder, or a stream's URL. */
  file: string;
  title?: string;
  artist?: string;
  album?: string;
  /** In seconds. A stream has none. */
  duration?: number;
}

export function quote(argument: string | number): string {
  // Nothing escapes a line break, and what followed it would run as another command.
  if (/[\r\n\0]/.test(String(argument)))
    throw new DriverError('invalid-arguments', 'mpd cannot take a line break or a NUL.', 'caller');
  return `"${String(argument).replace(/["\\]/g, '\\$&')}"`;
}

/** Reads lines of `name: value`. The values of a repeated name, such as `Artist`, are joined. */
export function fieldsIn(lines: string[]): Partial<Record<string, string>> {
  const fields: Record<string, string> = {};
  for (const line of lines) {
    const colon = line.indexOf(': ');
    if (colon < 0) continue;
    const [name, value] = [line.slice(0, colon), line.slice(colon + 2)];
    fields[name] = name in fields ? `${fields[name]}, ${value}` : value;
  }
  return fields;
}

/** Each song starts with its `file` line. */
export function songsIn(lines: string[]): Song[] {
  const starts = lines.flatMap((line, index) => (line.startsWith('file: ') ? index : []));
  return starts.map((start, index) => {
    const fields = fieldsIn(lines.slice(start, starts[index + 1]));
    return {
      position: Number(fields.Pos),
      file: fields.file ?? '',
      title: fields.Title,
      artist: fields.Artist,
      album: fields.Album,
      duration: fields.duration ? Number(fields.duration) : undefined,
    };
  });
}

/** Gives back a reply's lines, unless it is a failure. */
export function checkReply(lines: string[]): string[] {
  const [, code, reason] = /^ACK \[(\d+)@\d+\] \{.*?\} (.*)/.exec(lines.at(-1) ?? '') ?? [];
  if (!code) return lines;
  if (Number(code) === ACK.password || Number(code) === ACK.permission)
    throw new DriverError(
      'wrong-password',
      `mpd answered: ${reason}. Check the $password setting.`,
      'configuration',
    );
  throw new DriverError('refused', `mpd answered: ${reason}.`, 'device');
}
