import { type Connection, simulator } from 'driverbench/simulator';
import {
  decode,
  ERRORS,
  encode,
  FRAMING,
  type Payload,
  type Report,
  type Value,
} from './qsys-protocol';

const IDLE_LIMIT = 60_000;
const ENGINE = {
  Platform: 'Core 110f',
  State: 'Active',
  DesignName: 'Simulated room',
  DesignCode: 'simulated001',
  IsRedundant: false,
  IsEmulator: true,
  Status: { Code: 0, String: 'OK' },
};

// A Core with two named controls and one component. Ramps end at once, and each connection has one
// change group.
const device = simulator({
  tokenize: FRAMING,
  terminator: '\0',
  state: {
    controls: [
      { Name: 'MainGain', Value: -20 },
      { Name: 'MainMute', Value: 0 },
      { Component: 'Lectern', Name: 'gain', Value: 0 },
      { Component: 'Lectern', Name: 'mute', Value: 0 },
    ] as Report[],
  },
});
const { controls } = device.state;
const [user, password] = [device.setting('user'), String(device.setting('password') ?? '')];

function refuse(code: number, message: string): never {
  throw Object.assign(new Error(message), { code });
}

function controlsOf(component?: string) {
  const found = controls.filter(({ Component }) => Component === component);
  return found.length > 0 ? found : refuse(ERRORS.component, 'Unknown component name');
}

const find = (name: string, component?: string) =>
  controlsOf(component).find(({ Name }) => Name === name) ??
  refuse(ERRORS.control, 'Unknown control');

const isMute = ({ Name }: Report) => /mute/i.test(Name);

/** A gain goes from -100 to 20 dB. A mute reads as 0 or 1. */
function report(control: Report): Report {
  const value = Number(control.Value);
  return isMute(control)
    ? { ...control, String: value ? 'muted' : 'unmuted', Position: value }
    : { ...control, String: `${value.toFixed(1)}dB`, Position: (value + 100) / 120 };
}

function set(control: Report, value: Value) {
  const [min, max] = isMute(control) ? [0, 1] : [-100, 20];
  control.Value = Math.min(Math.max(Number(value) || 0, min), max);
  return report(control);
}

/** The group holds, by each control's place in `controls`, the value that was last sent. */
function watch(connection: Connection, added: Report[]) {
  for (const control of added) connection.state.group[controls.indexOf(control)] = null;
}

function poll({ state: { group } }: Connection, Id: string) {
  const changed = controls.filter(({ Value }, index) => index in group && group[index] !== Value);
  for (const control of changed) group[controls.indexOf(control)] = control.Value;
  return { Id, Changes: changed.map(report) };
}

const findAll = ({ Name, Controls }: { Name: string; Controls: Report[] }) =>
  Controls.map((control) => find(control.Name, Name));

/** One that gives nothing answers `true`. */
const METHODS: Record<string, (params: Payload, connection: Connection) => unknown> = {
  Logon({ User, Password }, { state }) {
    state.loggedOn = !user || (User === user && Password === password);
    if (!state.loggedOn) refuse(ERRORS.logon, 'Logon required');
  },
  NoOp() {},
  StatusGet: () => ENGINE,
  'Control.Get': (names: string[]) => names.map((name) => report(find(name))),
  'Control.Set': ({ Name, Value }) => set(find(Name), Value),
  'Component.Get': (params) => ({ Name: params.Name, Controls: findAll(params).map(report) }),
  'Component.Set'({ Name, Controls }) {
    for (const control of controlsOf(Name))
      for (const change of Controls) if (change.Name === control.Name) set(control, change.Value);
  },
  'ChangeGroup.AddControl': ({ Controls }, connection) =>
    watch(
      connection,
      Controls.map((name: string) => find(name)),
    ),
  'ChangeGroup.AddComponentControl': ({ Component }, connection) =>
    watch(connection, findAll(Component)),
  'ChangeGroup.Poll': ({ Id }, connection) => poll(connection, Id),
  'ChangeGroup.AutoPoll'({ Id, Rate }, { state }) {
    state.autoPoll = { Id, interval: Rate * 1000, dueAt: 0 };
  },
};

device.onConnect(({ state }) => {
  Object.assign(state, { loggedOn: !user, group: {}, heardAt: Date.now() });
  return encode({ method: 'EngineStatus', params: ENGINE });
});

// One timer serves every connection, so that polls go on after this file is saved.
device.schedule.every(50, () => {
  for (const connection of device.connections) {
    const { autoPoll, heardAt } = connection.state;
    if (Date.now() - heardAt > IDLE_LIMIT) connection.close();
    else if (autoPoll && Date.now() >= autoPoll.dueAt) {
      autoPoll.dueAt = Date.now() + autoPoll.interval;
      // A Core sends this even when nothing has changed.
      connection.send(
        encode({ method: 'ChangeGroup.Poll', params: poll(connection, autoPoll.Id) }),
      );
    }
  }
});

device.otherwise(({ text, connection }) => {
  connection.state.heardAt = Date.now();
  const { id, method = '', params } = decode(text);
  try {
    if (!connection.state.loggedOn && method !== 'Logon') refuse(ERRORS.logon, 'Logon required');
    if (!Object.hasOwn(METHODS, method)) refuse(ERRORS.method, 'Method not found');
    const result = METHODS[method](params, connection) ?? true;
    if (id !== undefined) return encode({ id, result });
  } catch (error) {
    const { code, message } = error as Error & { code?: number };
    return encode({
      id,
      error: code ? { code, message } : { code: ERRORS.params, message: 'Invalid params' },
    });
  }
});
