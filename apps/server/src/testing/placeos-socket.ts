import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { type ClientOptions, WebSocket } from 'ws';

type Message = Record<string, unknown>;

/** A client of the PlaceOS protocol that keeps what it hears. Rejects with the status of a refusal. */
export async function placeOsSocket(url: string, options?: ClientOptions) {
  const socket = new WebSocket(url, options);
  onTestFinished(() => socket.terminate());
  const heard: Message[] = [];
  socket.on('message', (data) => heard.push(`${data}` === 'pong' ? { type: 'pong' } : JSON.parse(`${data}`)));
  await once(socket, 'open');

  let lastId = 0;
  /** Gives the answer. Unless it says otherwise, the request is for `Sample_1` in the system `room`. */
  const ask = async (request: Message) => {
    const id = ++lastId;
    socket.send(JSON.stringify({ id, sys: 'room', mod: 'Sample', index: 1, ...request }));
    const answer = () => heard.find((message) => message.id === id);
    await expect.poll(answer).toBeDefined();
    return answer();
  };
  return { socket, ask, heard: (type: string) => heard.filter((message) => message.type === type) };
}
