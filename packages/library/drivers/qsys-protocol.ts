import { DriverError } from 'driverbench/driver';

export const FRAMING = { delimiter: '\0', encoding: 'utf-8' };

export const ERRORS = { method: -32601, params: -32602, component: 7, control: 8, logon: 10 };

export type Value = number | string | boolean;

/** Its shape depends on the method. */
export type Payload = ReturnType<typeof JSON.parse>;

/** A request, its reply, or an event, which has no `id`. */
export interface Message {
  id?: number;
  method?: string;
  params?: Payload;
  result?: Payload;
  error?: { code: number; message: string };
}

/** A control as the Core reports it. In a change, one of a component has `Component`. */
export interface Report {
  Component?: string;
  Name: string;
  Value: Value;
  String?: string;
  Position?: number;
}

export interface EngineStatus {
  State: 'Active' | 'Standby' | 'Idle';
  DesignName: string;
  DesignCode: string;
  Platform?: string;
  Status?: { Code: number; String: string };
}

export interface Control {
  value: Value;
  /** As Designer shows it, such as `-12.0dB` or `muted`. */
  text?: string;
  /** Of its fader or knob, from 0 to 1. */
  position?: number;
}

export const encode = (message: Message) => JSON.stringify({ jsonrpc: '2.0', ...message });

/** What is not JSON reads as an empty message. */
export function decode(text: string): Message {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

export function resultOf(method: string, { result, error }: Message) {
  if (method === 'Logon' ? error || result === false : error?.code === ERRORS.logon)
    throw new DriverError(
      'wrong-password',
      `The Core refused ${method}: ${error?.message ?? 'no access'}. Check the user and $password settings.`,
      'configuration',
    );
  if (!error) return result;
  throw new DriverError(
    'refused',
    `The Core refused ${method}: ${error.message} (${error.code}).`,
    'device',
  );
}

export const controlIn = (report: Report): Control => ({
  value: report.Value,
  text: report.String,
  position: report.Position,
});

/** Gives the controls by name, and fails if the Core left one out. */
export function controlsIn(reports: Report[], names: string[]): Record<string, Control> {
  const missing = names.filter((name) => !reports.some(({ Name }) => Name === name));
  if (missing.length > 0)
    throw new DriverError('refused', `The Core has no control ${missing.join(', ')}.`, 'device');
  return Object.fromEntries(reports.map((report) => [report.Name, controlIn(report)]));
}
