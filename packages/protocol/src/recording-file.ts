import { FailureError } from './failure.ts';
import {
  RECORDING_FORMAT,
  RECORDING_VERSION,
  type Recording,
  type RecordingEnd,
  type RecordingHeader,
  recordedTimeSchema,
  recordingEndSchema,
  recordingHeaderSchema,
} from './recording.ts';
import { traceEventSchema } from './trace.ts';

/**
 * Reads a recording's JSON Lines. A last line that was cut short, as by a crash, is left out.
 * Throws a `FailureError` that names `file`.
 */
export function parseRecording(file: string, text: string): Recording {
  const lines = text.split(/\r\n|\n|\r/).map((line, index) => ({ line, number: index + 1 }));
  const [first, ...rest] = lines.filter(({ line }) => line.trim() !== '');
  const recording: Recording = { header: parseRecordingHeader(file, first?.line ?? ''), events: [] };

  for (const { line, number } of rest) {
    const value = jsonIn(line);
    if (value === undefined && number === lines.length) break;
    const end = recordingEndSchema.safeParse(value).data;
    const event = end ? undefined : traceEventSchema.safeParse(value).data;
    if (recording.end) throw damaged(file, `line ${number} comes after its end`);
    if (end) recording.end = end;
    else if (!event || !recordedTimeSchema.safeParse(event.time).success)
      throw damaged(file, `line ${number} is not an event`);
    else if (event.seq <= (recording.events.at(-1)?.seq ?? 0))
      throw damaged(file, `line ${number} is out of order`);
    else recording.events.push(event);
  }
  return recording;
}

export function parseRecordingHeader(file: string, line: string): RecordingHeader {
  if (line.includes('\0'))
    throw refusal(
      'invalid-recording',
      `${file} is not UTF-8 text. If it was saved as UTF-16, save it as UTF-8.`,
    );
  const value = jsonIn(line);
  const { format, version }: Record<string, unknown> = Object(value);
  if (format !== RECORDING_FORMAT)
    throw refusal('invalid-recording', `${file} is not a Driverbench recording.`);
  if (typeof version === 'number' && version > RECORDING_VERSION) {
    const message = `${file} is a version ${version} recording, and this Driverbench reads version ${RECORDING_VERSION}. Upgrade Driverbench.`;
    throw refusal('recording-too-new', message);
  }
  const { data, error } = recordingHeaderSchema.safeParse(value);
  if (!data) throw damaged(file, `its header has no valid "${error.issues[0]?.path.join('.')}"`);
  return data;
}

export function parseRecordingEnd(line: string): RecordingEnd | undefined {
  return recordingEndSchema.safeParse(jsonIn(line)).data;
}

/** `trim` also takes off a byte-order mark. */
function jsonIn(line: string): unknown {
  try {
    return JSON.parse(line.trim());
  } catch {
    return undefined;
  }
}

function damaged(file: string, reason: string): FailureError {
  return refusal('invalid-recording', `${file} is damaged: ${reason}.`);
}

function refusal(code: string, message: string): FailureError {
  return new FailureError({ code, owner: 'configuration', message });
}
