import { type BindingRef, bindingSchema, type Outcome, stateAddressSchema } from '@driverbench/protocol';
import { MAX_ADDRESS_LENGTH, MAX_SUBSCRIPTIONS } from '../limits.ts';
import type { Supervisor } from '../supervisor/supervisor.ts';
import { ChangeFeed } from './change-feed.ts';
import { type Client, refused } from './client.ts';

export function serveBindings(client: Client, runtime: Pick<Supervisor, 'bind'>): void {
  const feed = new ChangeFeed((batch, acknowledge) => client.emit('changes', batch, acknowledge));
  const stops = new Map<number, () => void>();
  let lastBinding = 0;

  client.on('bind', (request): Outcome<BindingRef> => {
    const { data: address } = stateAddressSchema.safeParse(request);
    if (!address || JSON.stringify(address).length > MAX_ADDRESS_LENGTH) {
      const message = `Send { module, key } or { system, name, index, key }, in under ${MAX_ADDRESS_LENGTH} characters.`;
      return refused('invalid-request', message);
    }
    if (stops.size >= MAX_SUBSCRIPTIONS)
      return refused('binding-limit', `A socket may have ${MAX_SUBSCRIPTIONS} bindings. Unbind some first.`);
    const binding = ++lastBinding;
    stops.set(
      binding,
      runtime.bind({
        address,
        client: client.session.name,
        onChange: (change) => feed.push({ binding, ...change }),
      }),
    );
    return { ok: true, value: { binding } };
  });

  client.on('unbind', (request): Outcome<null> => {
    const binding = bindingSchema.safeParse(request).data?.binding ?? 0;
    const stop = stops.get(binding);
    if (!stop) return refused('binding-not-found', 'Send the { binding } that "bind" gave this socket.');
    stop();
    stops.delete(binding);
    feed.forget(binding);
    return { ok: true, value: null };
  });

  client.onEnd(() => {
    for (const stop of stops.values()) stop();
  });
}
