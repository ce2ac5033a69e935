import { simulator } from 'driverbench/simulator';
import {
  ACK,
  BROADCAST,
  COMMANDS,
  FRAMING,
  INPUTS,
  isIntact,
  NAK,
  packet,
  REPLY,
} from './samsung-mdc-protocol';

// A display with Network Standby on. While it is off, it takes only the power command.
const device = simulator({
  tokenize: FRAMING,
  state: { power: 0, volume: 20, mute: 0, input: INPUTS.hdmi1, panelOff: 0 },
});
const { state } = device;
const ownId = device.setting('displayId') ?? 0;
let starting = false;

const ACCEPTS: Record<keyof typeof state, (value: number) => boolean> = {
  power: (value) => value <= 1,
  volume: (value) => value <= 100,
  mute: (value) => value <= 1,
  input: (value) => Object.values(INPUTS).includes(value),
  panelOff: (value) => value <= 1,
};

/** Gives the values of the acknowledgement, or nothing for a refusal. */
function execute(command: number, value?: number) {
  // The last three are the aspect ratio and two timers.
  if (command === COMMANDS.status)
    return [state.power, state.volume, state.mute, state.input, 0x10, 0, 0];
  const key = (Object.keys(ACCEPTS) as (keyof typeof state)[]).find(
    (name) => COMMANDS[name] === command,
  );
  if (!key || (key !== 'power' && !state.power)) return;
  if (value !== undefined && !ACCEPTS[key](value)) return;
  if (key === 'power' && value && !state.power) startUp();
  state[key] = value ?? state[key];
  return [state[key]];
}

/** As it starts, it forgets its connections without closing them. */
function startUp() {
  starting = true;
  for (const connection of device.connections) connection.state.dead = true;
  device.schedule.in(device.setting('startUpTime') ?? '10s', () => {
    starting = false;
  });
}

device.onConnect((connection) => {
  connection.state.dead = starting;
});

device.otherwise(({ bytes, connection }) => {
  if (connection.state.dead) return;
  const [command, id, , value] = bytes.subarray(0, -1);
  if (id !== ownId && id !== BROADCAST) return;
  const values = isIntact(bytes) ? execute(command, value) : undefined;
  if (id === ownId)
    return packet(REPLY, id, values ? [ACK, command, ...values] : [NAK, command, 1]);
});
