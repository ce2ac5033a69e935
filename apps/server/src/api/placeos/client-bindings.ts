import { failure } from '../../core/failure.ts';
import { MAX_SUBSCRIPTIONS } from '../../core/limits.ts';
import type { Supervisor } from '../../supervisor/supervisor.ts';
import { ChangeFeed } from '../change-feed.ts';
import { metaOf, type Request } from './messages.ts';
import type { SendQueue } from './send-queue.ts';

/** The state keys that one client is bound to. */
export class ClientBindings {
  private readonly byAddress = new Map<string, { binding: number; stop(): void }>();
  private readonly requests = new Map<number, Request>();
  private readonly feed: ChangeFeed;
  private lastBinding = 0;

  /** @param clientName What the Subscriptions panel calls it. */
  constructor(
    private readonly runtime: Pick<Supervisor, 'bind'>,
    private readonly clientName: string,
    sendQueue: SendQueue,
  ) {
    this.feed = new ChangeFeed(({ changes }, acknowledge) => {
      const notices = changes.flatMap(({ binding, value = null }) => {
        const request = this.requests.get(binding);
        return request ? { id: request.id, type: 'notify', value, meta: metaOf(request) } : [];
      });
      sendQueue.send(notices, acknowledge);
    });
  }

  /** A second `bind` takes the place of the first, so the value comes again and each change comes once. */
  bind(request: Request): void {
    this.unbind(request);
    if (this.byAddress.size >= MAX_SUBSCRIPTIONS) {
      const message = `A socket may have ${MAX_SUBSCRIPTIONS} bindings. Unbind some first.`;
      throw failure('caller', 'binding-limit', message);
    }
    const binding = ++this.lastBinding;
    const stop = this.runtime.bind({
      address: { system: request.sys, name: request.mod, index: request.index, key: request.name },
      client: this.clientName,
      onChange: (change) => this.feed.push({ binding, ...change }),
    });
    this.byAddress.set(addressKey(request), { binding, stop });
    this.requests.set(binding, { ...request, args: undefined });
  }

  unbind(request: Request): void {
    const bound = this.byAddress.get(addressKey(request));
    if (!bound) return;
    bound.stop();
    this.byAddress.delete(addressKey(request));
    this.requests.delete(bound.binding);
    this.feed.forget(bound.binding);
  }

  close(): void {
    for (const { stop } of this.byAddress.values()) stop();
  }
}

function addressKey(request: Request): string {
  return JSON.stringify(metaOf(request));
}
