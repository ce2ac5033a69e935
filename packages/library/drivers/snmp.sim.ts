import { simulator } from 'driverbench/simulator';
import { compareOids } from './snmp-ber';
import { type Binding, decode, ERRORS, encode, type Message, OPERATIONS } from './snmp-protocol';
import type { Value, ValueType } from './snmp-values';

const SYSTEM = '1.3.6.1.2.1.1';
/** Enterprise 32473 is set aside for examples. */
const PDU = '1.3.6.1.4.1.32473';
const OUTLETS = `${PDU}.1`;
const [ON, OFF] = [1, 2];

const object = (oid: string, type: ValueType, value: Value): Binding => ({ oid, type, value });

// A PDU with four outlets. The objects are in the order of a walk.
const device = simulator({
  state: {
    objects: [
      object(`${SYSTEM}.1.0`, 'string', 'Simulated PDU'),
      object(`${SYSTEM}.2.0`, 'oid', PDU),
      object(`${SYSTEM}.3.0`, 'timeTicks', 8_640_000),
      object(`${SYSTEM}.5.0`, 'string', 'Rack 1'),
      ...[1, 2, 3, 4].map((outlet) => object(`${OUTLETS}.${outlet}`, 'integer', ON)),
      object(`${PDU}.2.1.0`, 'integer', -5), // Temperature
      object(`${PDU}.2.2.0`, 'gauge32', 340), // Watts
      object(`${PDU}.2.3.0`, 'counter64', '9007199254740993'), // Joules
      object(`${PDU}.2.4.0`, 'ipAddress', '192.0.2.10'),
      object(`${PDU}.2.5.0`, 'hex', '00005e0053ff'), // MAC address
    ],
  },
});
const { objects } = device.state;
const readCommunity = String(device.setting('community') ?? 'public');
const writeCommunity = String(device.setting('writeCommunity') ?? readCommunity);

const find = (oid: string) => objects.find((candidate) => candidate.oid === oid);

function get({ oid }: Binding) {
  const isKnown = objects.some((known) => `${oid}.`.startsWith(known.oid.replace(/\d+$/, '')));
  return find(oid) ?? object(oid, isKnown ? 'noSuchInstance' : 'noSuchObject', null);
}

const getNext = ({ oid }: Binding) =>
  objects.find((known) => compareOids(known.oid, oid) > 0) ?? object(oid, 'endOfMibView', null);

function getBulk({ bindings, status: singles, index: repetitions }: Message) {
  const found = bindings.slice(0, singles).map(getNext);
  let row = bindings.slice(singles);
  for (let count = 0; count < repetitions; count++) {
    row = row.map(getNext);
    found.push(...row);
    if (row.every(({ type }) => type === 'endOfMibView')) break;
  }
  return found;
}

function errorIn({ oid, type, value }: Binding, community: string): keyof typeof ERRORS {
  const isOutlet = oid.startsWith(`${OUTLETS}.`);
  if (community !== writeCommunity) return 'noAccess';
  if (!find(oid) || !(isOutlet || oid === `${SYSTEM}.5.0`)) return 'notWritable';
  if ((type === 'hex' ? 'string' : type) !== (isOutlet ? 'integer' : 'string')) return 'wrongType';
  return isOutlet && value !== ON && value !== OFF ? 'wrongValue' : 'noError';
}

/** All are written, or none. */
function set({ bindings, community }: Message) {
  for (const [place, binding] of bindings.entries()) {
    const status = Object.keys(ERRORS).indexOf(errorIn(binding, community));
    if (status > 0) return { status, index: place + 1 };
  }
  for (const binding of bindings) Object.assign(get(binding), binding);
  return {};
}

const ANSWERS: Record<number, (request: Message) => Partial<Message>> = {
  [OPERATIONS.get]: ({ bindings }) => ({ bindings: bindings.map(get) }),
  [OPERATIONS.getNext]: ({ bindings }) => ({ bindings: bindings.map(getNext) }),
  [OPERATIONS.getBulk]: (request) => ({ bindings: getBulk(request) }),
  [OPERATIONS.set]: set,
};

// An agent does not answer a malformed request, nor one with a wrong community.
device.otherwise(({ bytes }) => {
  const request = decode(bytes);
  if (!request || ![readCommunity, writeCommunity].includes(request.community)) return;
  const answer = ANSWERS[request.operation]?.(request);
  if (answer)
    return encode({ ...request, operation: OPERATIONS.response, status: 0, index: 0, ...answer });
});
