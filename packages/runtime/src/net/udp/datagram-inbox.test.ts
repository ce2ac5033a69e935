import { expect, it } from 'vitest';
import { DatagramInbox, MOST_HELD_BYTES, MOST_HELD_DATAGRAMS } from './datagram-inbox.ts';

it.each([
  [1, MOST_HELD_DATAGRAMS],
  [MOST_HELD_BYTES / 32, 32],
])('holds datagrams of %i bytes up to %i, each time that it is paused', async (size, most) => {
  const delivered: Uint8Array[] = [];
  const inbox = new DatagramInbox((bytes) => delivered.push(bytes));
  for (const round of [1, 2]) {
    inbox.pause();
    for (let count = 0; count < most + 10; count++) inbox.add(new Uint8Array(size));
    inbox.resume();
    await expect.poll(() => delivered.length).toBe(round * most);
  }
});

it('keeps order across a resume, and stops when paused again', async () => {
  const delivered: number[] = [];
  const inbox = new DatagramInbox((bytes) => {
    if (delivered.push(...bytes) === 2) inbox.pause();
  });
  inbox.pause();
  inbox.add(Uint8Array.of(1));
  inbox.resume();
  inbox.add(Uint8Array.of(2));
  inbox.add(Uint8Array.of(3));
  await expect.poll(() => delivered).toEqual([1, 2]);
});
