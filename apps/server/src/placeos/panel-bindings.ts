import { failure } from '../failure.ts';
import { MAX_SUBSCRIPTIONS } from '../limits.ts';
import { ChangeFeed } from '../live/change-feed.ts';
import type { Supervisor } from '../supervisor/supervisor.ts';
import { metaOf, type Request } from './messages.ts';
import type { Outbox } from './outbox.ts';

/** The state keys that one panel is bound to. */
export class PanelBindings {
  private readonly byPlace = new Map<string, { binding: number; stop(): void }>();
  private readonly requests = new Map<number, Request>();
  private readonly feed: ChangeFeed;
  private lastBinding = 0;

  /** @param client What the Subscriptions panel calls it. */
  constructor(
    private readonly runtime: Pick<Supervisor, 'bind'>,
    private readonly client: string,
    outbox: Outbox,
  ) {
    this.feed = new ChangeFeed(({ changes }, acknowledge) => {
      const notices = changes.flatMap(({ binding, value = null }) => {
        const request = this.requests.get(binding);
        return request ? { id: request.id, type: 'notify', value, meta: metaOf(request) } : [];
      });
      outbox.send(notices, acknowledge);
    });
  }

  /** A second `bind` takes the place of the first, so the value comes again and each change comes once. */
  bind(request: Request): void {
    this.unbind(request);
    if (this.byPlace.size >= MAX_SUBSCRIPTIONS) {
      const message = `A socket may have ${MAX_SUBSCRIPTIONS} bindings. Unbind some first.`;
      throw failure('caller', 'binding-limit', message);
    }
    const binding = ++this.lastBinding;
    const stop = this.runtime.bind({
      address: { system: request.sys, name: request.mod, index: request.index, key: request.name },
      client: this.client,
      onChange: (change) => this.feed.push({ binding, ...change }),
    });
    this.byPlace.set(placeOf(request), { binding, stop });
    this.requests.set(binding, { ...request, args: undefined });
  }

  unbind(request: Request): void {
    const bound = this.byPlace.get(placeOf(request));
    if (!bound) return;
    bound.stop();
    this.byPlace.delete(placeOf(request));
    this.requests.delete(bound.binding);
    this.feed.forget(bound.binding);
  }

  close(): void {
    for (const { stop } of this.byPlace.values()) stop();
  }
}

function placeOf(request: Request): string {
  return JSON.stringify(metaOf(request));
}
