import { clamp, type Timer, toHex } from 'driverbench/driver';
import { simulator } from 'driverbench/simulator';
import type { Position } from './ptz';
import { drive, moveTo, newHead, positionOf } from './ptz-head';
import {
  ACCEPTED,
  BAD_SEQUENCE,
  BUFFER_FULL,
  CANCEL,
  CANCELLED,
  COMPLETED,
  datagram,
  FAILED,
  fromNibbles,
  NO_SOCKET,
  NOT_EXECUTABLE,
  partsOf,
  RESET,
  SOCKETS,
  SYNTAX_ERROR,
  TOP_SPEEDS,
  TYPES,
  toNibbles,
} from './visca-protocol';

const HOME = { pan: 0, tilt: 0, zoom: 0 };
/** On its way to a position, each axis goes up to `STEP` every `STEP_TIME` milliseconds. */
const [STEP, STEP_TIME] = [0x200, 100];

// A camera that insists on rising sequence numbers, and takes only the power command while on
// standby. Set `panDigits` or `tiltDigits` to 5 for a model with wider positions.
const device = simulator({
  state: {
    on: true,
    sequence: -1,
    head: newHead(HOME, { pan: [-0x2200, 0x2200], tilt: [-0x400, 0x1200], zoom: [0, 0x4000] }),
  },
});
const { state } = device;
const { head } = state;
const panDigits = device.setting('panDigits') ?? 4;
const tiltDigits = device.setting('tiltDigits') ?? 4;
const direction = (code: number) => [0, -1, 1, 0][code];
/** The sockets that are in use, each with the timer of its movement. */
const movements = new Map<number, Timer>();

/** Each table is by the three bytes after the address. */
const INQUIRIES: Record<string, (position: Position) => number[]> = {
  '090400': () => [state.on ? 2 : 3],
  '090447': ({ zoom }) => toNibbles(zoom),
  '090612': ({ pan, tilt }) => [...toNibbles(pan, panDigits), ...toNibbles(tilt, tiltDigits)],
};

/** A command that takes time gives the position that it is going to. */
const COMMANDS: Record<string, (data: number[]) => Partial<Position> | undefined> = {
  '010400': ([power]) => {
    state.on = power === 2;
  },
  '010407': ([code]) => {
    drive(head, { zoom: code && (code < 0x30 ? 1 : -1) * (((code & 7) + 1) / 8) });
  },
  '010447': (data) => ({ zoom: fromNibbles(data) }),
  '01043f': ([action, slot]) => {
    if (action !== 1) return head.presets[slot + 1];
    head.presets[slot + 1] = positionOf(head);
  },
  '010601': ([pan, tilt, panCode, tiltCode]) => {
    drive(head, {
      pan: (direction(panCode) * pan) / TOP_SPEEDS.pan,
      tilt: (-direction(tiltCode) * tilt) / TOP_SPEEDS.tilt,
    });
  },
  '010602': (data) => ({
    pan: fromNibbles(data.slice(2, -tiltDigits)),
    tilt: fromNibbles(data.slice(-tiltDigits)),
  }),
  '010604': () => ({ pan: 0, tilt: 0 }),
};

/** Says whether the head has arrived, or come as near as its limits allow. */
function stepTowards(target: Partial<Position>) {
  const arrivals = (Object.keys(target) as (keyof Position)[]).map((axis) => {
    const from = positionOf(head)[axis];
    const to = clamp(target[axis] ?? from, ...head.limits[axis]);
    moveTo(head, { [axis]: clamp(to, from - STEP, from + STEP) });
    return Math.abs(to - from) <= STEP;
  });
  return arrivals.every(Boolean);
}

/** Says whether the socket was in use. */
function release(socket: number) {
  movements.get(socket)?.cancel();
  return movements.delete(socket);
}

device.otherwise(({ bytes, connection }) => {
  const parts = partsOf(bytes);
  if (!parts) return;
  const { type, sequence, payload } = parts;
  if (type === TYPES.control) {
    state.sequence = -1;
    return datagram(TYPES.controlReply, sequence, RESET);
  }
  if (sequence <= state.sequence) return datagram(TYPES.control, sequence, BAD_SEQUENCE);
  state.sequence = sequence;

  const reply = (...body: number[]) => datagram(TYPES.reply, sequence, [0x90, ...body, 0xff]);
  if ((payload[1] & 0xf0) === CANCEL) {
    const socket = payload[1] & 0x0f;
    return reply(FAILED | socket, release(socket) ? CANCELLED : NO_SOCKET);
  }
  const [key, data] = [toHex(payload.slice(1, 4)), payload.slice(4, -1)];
  if (!INQUIRIES[key] && !COMMANDS[key]) return reply(FAILED, SYNTAX_ERROR);
  if (key === '010602' && data.length !== 2 + panDigits + tiltDigits)
    return reply(FAILED, SYNTAX_ERROR);
  if (!state.on && !key.endsWith('0400')) return reply(FAILED | 1, NOT_EXECUTABLE);
  if (INQUIRIES[key]) return reply(COMPLETED, ...INQUIRIES[key](positionOf(head)));

  const socket = SOCKETS.find((each) => !movements.has(each));
  if (!socket) return reply(FAILED, BUFFER_FULL);
  connection.send(reply(ACCEPTED | socket));
  const target = COMMANDS[key](data);
  if (!target) return reply(COMPLETED | socket);
  const timer = device.schedule.every(STEP_TIME, () => {
    if (!stepTowards(target)) return;
    release(socket);
    connection.send(reply(COMPLETED | socket));
  });
  movements.set(socket, timer);
});
