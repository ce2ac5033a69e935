import { type Outcome, watchRequestSchema } from '@driverbench/protocol';
import type { Logger } from 'pino';
import { updateFor } from '../access/role-views.ts';
import { MAX_SUBSCRIPTIONS } from '../limits.ts';
import type { Supervisor } from '../supervisor/supervisor.ts';
import { type Client, refused } from './client.ts';
import { feedTrace } from './trace-feed.ts';

export function serveWatches(client: Client, runtime: Supervisor, log: Logger): void {
  const watches = new Map<string, AbortController>();
  const unwatch = (module: string) => {
    watches.get(module)?.abort();
    watches.delete(module);
  };

  client.on('watch', (request): Outcome<null> => {
    const module = watchRequestSchema.safeParse(request).data?.module;
    if (module === undefined) return refused('invalid-request', 'Send { module }.');
    unwatch(module);
    // However many modules there are, a page may watch them all.
    if (watches.size >= MAX_SUBSCRIPTIONS + runtime.modules.length) {
      return refused(
        'watch-limit',
        `A socket may have ${MAX_SUBSCRIPTIONS} more watches than there are modules. Unwatch some first.`,
      );
    }
    const watch = new AbortController();
    watches.set(module, watch);
    feedTrace({
      runtime,
      module,
      signal: watch.signal,
      send(whole, acknowledge) {
        const update = updateFor(client.session.role, whole);
        if (update.events.length > 0 || update.snapshot) client.emit('trace', update, acknowledge);
        else acknowledge();
      },
    }).catch((error) => {
      log.error({ err: error, module }, 'A trace could not be sent');
      client.interrupt();
    });
    return { ok: true, value: null };
  });

  client.on('unwatch', (request) => {
    const { data } = watchRequestSchema.safeParse(request);
    if (data) unwatch(data.module);
  });

  client.onEnd(() => {
    for (const watch of watches.values()) watch.abort();
  });
}
