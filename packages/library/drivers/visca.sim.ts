import { toHex } from 'driverbench/driver';
import { simulator } from 'driverbench/simulator';
import { drive, moveTo, newHead, positionOf } from './ptz-head';
import {
  ACCEPTED,
  BAD_SEQUENCE,
  COMPLETED,
  datagram,
  FAILED,
  fromNibbles,
  partsOf,
  RESET,
  TOP_SPEEDS,
  TYPES,
  toNibbles,
} from './visca-protocol';

const HOME = { pan: 0, tilt: 0, zoom: 0 };

// A camera that insists on rising sequence numbers, and takes only the power command while on
// standby.
const device = simulator({
  state: {
    on: true,
    sequence: -1,
    head: newHead(HOME, { pan: [-0x2200, 0x2200], tilt: [-0x400, 0x1200], zoom: [0, 0x4000] }),
  },
});
const { state } = device;
const { head } = state;
const way = (code: number) => [0, -1, 1, 0][code];

/** By the three bytes after the address. An inquiry gives its answer. */
const ACTIONS: Record<string, (data: number[]) => unknown> = {
  '090400': () => [state.on ? 2 : 3],
  '090447': () => toNibbles(positionOf(head).zoom),
  '090612': () => [...toNibbles(positionOf(head).pan), ...toNibbles(positionOf(head).tilt)],
  '010400': ([power]) => Object.assign(state, { on: power === 2 }),
  '010407': ([code]) =>
    drive(head, { zoom: code && (code < 0x30 ? 1 : -1) * (((code & 7) + 1) / 8) }),
  '010447': (data) => moveTo(head, { zoom: fromNibbles(data) }),
  '01043f': ([action, slot]) =>
    action === 1
      ? Object.assign(head.presets, { [slot + 1]: positionOf(head) })
      : moveTo(head, head.presets[slot + 1] ?? {}),
  '010601': ([pan, tilt, panWay, tiltWay]) =>
    drive(head, {
      pan: (way(panWay) * pan) / TOP_SPEEDS.pan,
      tilt: (-way(tiltWay) * tilt) / TOP_SPEEDS.tilt,
    }),
  '010602': (data) =>
    moveTo(head, { pan: fromNibbles(data.slice(2, 6)), tilt: fromNibbles(data.slice(6)) }),
  '010604': () => moveTo(head, { pan: 0, tilt: 0 }),
};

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
  const key = toHex(payload.slice(1, 4));
  if (!ACTIONS[key]) return reply(FAILED, 0x02);
  if (!state.on && !key.endsWith('0400')) return reply(FAILED | 1, 0x41);
  const answer = ACTIONS[key](payload.slice(4, -1));
  if (Array.isArray(answer)) return reply(COMPLETED, ...answer);
  connection.send(reply(ACCEPTED | 1));
  return reply(COMPLETED | 1);
});
