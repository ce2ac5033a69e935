import type { Client } from '../client.ts';
import type { SharedSubscriptions } from '../shared-subscriptions.ts';
import { SocketBindings } from '../socket-bindings.ts';
import { metaOf, type Request } from './messages.ts';
import type { SendQueue } from './send-queue.ts';

/** The state keys that one client is bound to, each with the request that its notices answer. */
export class ClientBindings {
  private readonly byAddress = new Map<string, number>();
  private readonly requests = new Map<number, Request>();
  private readonly bindings: SocketBindings;

  constructor(subscriptions: SharedSubscriptions, client: Client, sendQueue: SendQueue) {
    this.bindings = new SocketBindings(subscriptions, client, (changes, acknowledge) => {
      const notices = changes.flatMap(({ binding, value = null }) => {
        const request = this.requests.get(binding);
        return request ? { id: request.id, type: 'notify', value, meta: metaOf(request) } : [];
      });
      sendQueue.send(notices, acknowledge);
    });
  }

  /**
   * The system and the module need not exist yet: a panel that is refused never asks again.
   * A second `bind` takes the place of the first, so the value comes again and each change comes once.
   */
  bind(request: Request): void {
    const replaced = this.byAddress.get(addressKey(request));
    const { sys: system, mod: name, index, name: key } = request;
    const binding = this.bindings.add({ system, name, index, key }, replaced);
    if (replaced !== undefined) this.requests.delete(replaced);
    this.byAddress.set(addressKey(request), binding);
    this.requests.set(binding, { ...request, args: undefined });
  }

  unbind(request: Request): void {
    const binding = this.byAddress.get(addressKey(request));
    if (binding === undefined) return;
    this.bindings.delete(binding);
    this.byAddress.delete(addressKey(request));
    this.requests.delete(binding);
  }

  close(): void {
    this.bindings.close();
  }
}

function addressKey(request: Request): string {
  return JSON.stringify(metaOf(request));
}
