import { toBytes, toText } from 'driverbench/driver';
import {
  element,
  elementsIn,
  fromInteger,
  INTEGER,
  OCTET_STRING,
  SEQUENCE,
  toInteger,
  toOid,
} from './snmp-ber';
import { decodeValue, encodeValue, type TypedValue } from './snmp-values';

const VERSION_2C = 1;

export const OPERATIONS = { get: 0xa0, getNext: 0xa1, response: 0xa2, set: 0xa3, getBulk: 0xa5 };

/** In the order of their error statuses, from 0. */
export const ERRORS = {
  noError: 'nothing is wrong',
  tooBig: 'the answer would be too big, so ask for less at once',
  noSuchName: 'it has no such object',
  badValue: 'it does not take that value',
  readOnly: 'it is read-only',
  genErr: 'it failed, and gave no reason',
  noAccess: 'this community may not write it',
  wrongType: 'it takes another type',
  wrongLength: 'the value is too long or too short',
  wrongEncoding: 'the value is badly encoded',
  wrongValue: 'it does not take that value',
  noCreation: 'it does not exist, and cannot be created',
  inconsistentValue: 'it cannot take that value now',
  resourceUnavailable: 'the device lacks the resources',
  commitFailed: 'the change failed, and was undone',
  undoFailed: 'the change failed, and could not be undone',
  authorizationError: 'this community is not authorised',
  notWritable: 'it cannot be written',
  inconsistentName: 'it cannot be created now',
};

/** What an agent gives in place of a value that it lacks. */
export const EXCEPTIONS: Partial<Record<TypedValue['type'], string>> = {
  noSuchObject: 'it has no such object, or hides it from this community',
  noSuchInstance: "it has the object, but not that instance. A single value's OID ends in .0",
  endOfMibView: 'it has nothing further',
};

export interface Binding extends TypedValue {
  oid: string;
}

export interface Message {
  community: string;
  operation: number;
  id: number;
  /** In a GetBulk, how many of the bindings are not repeated. */
  status: number;
  /** The binding that `status` is about, from 1. In a GetBulk, the most repetitions wanted. */
  index: number;
  bindings: Binding[];
}

const integer = (value: number) => element(INTEGER, fromInteger(BigInt(value)));

export function encode({ community, operation, id, status, index, bindings }: Message) {
  const pairs = bindings.map((binding) =>
    element(SEQUENCE, encodeValue({ type: 'oid', value: binding.oid }), encodeValue(binding)),
  );
  return element(
    SEQUENCE,
    integer(VERSION_2C),
    element(OCTET_STRING, toBytes(community, 'utf-8')),
    element(operation, integer(id), integer(status), integer(index), element(SEQUENCE, ...pairs)),
  );
}

/** Gives nothing for a datagram that is malformed, or of another version. */
export function decode(datagram: Uint8Array): Message | undefined {
  try {
    const [message] = elementsIn(datagram);
    const [version, community, body] = elementsIn(message.content);
    const [id, status, index, list] = elementsIn(body.content);
    if (message.tag !== SEQUENCE || Number(toInteger(version.content)) !== VERSION_2C) return;
    return {
      community: toText(community.content, 'utf-8'),
      operation: body.tag,
      id: Number(toInteger(id.content)),
      status: Number(toInteger(status.content)),
      index: Number(toInteger(index.content)),
      bindings: elementsIn(list.content).map(({ content }) => {
        const [name, value] = elementsIn(content);
        return { oid: toOid(name.content), ...decodeValue(value) };
      }),
    };
  } catch {
    return undefined;
  }
}
