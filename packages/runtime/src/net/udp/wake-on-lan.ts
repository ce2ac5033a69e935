import { FailureError } from '@driverbench/protocol';

const SYNC_BYTES = 6;
const REPEATS = 16;

/** Six bytes. `arp` on macOS leaves out a byte's leading zero. */
const SEPARATED = /^[0-9a-f]{1,2}([:\-. ])[0-9a-f]{1,2}(\1[0-9a-f]{1,2}){4}$/i;
/** `001122aabbcc`, Cisco's `0011.22aa.bbcc` and HP's `001122-aabbcc`. */
const GROUPED = /^([0-9a-f]{4}([.-]?)[0-9a-f]{4}\2[0-9a-f]{4}|[0-9a-f]{6}-[0-9a-f]{6})$/i;

/** The payload that wakes the device with this MAC address. */
export function magicPacket(mac: string): Uint8Array {
  const address = parseMac(mac);
  const packet = new Uint8Array(SYNC_BYTES + REPEATS * address.length).fill(0xff);
  for (let offset = SYNC_BYTES; offset < packet.length; offset += address.length) packet.set(address, offset);
  return packet;
}

function parseMac(mac: string): number[] {
  const text = mac.trim();
  const pairs = (SEPARATED.test(text) || GROUPED.test(text)) && text.match(/[0-9a-f]{1,2}/gi);
  if (pairs) return pairs.map((pair) => Number.parseInt(pair, 16));
  throw new FailureError({
    code: 'invalid-mac',
    owner: 'driver',
    message: `${JSON.stringify(mac)} is not a MAC address. Write six bytes in hex, such as 00:11:22:aa:bb:cc.`,
  });
}
