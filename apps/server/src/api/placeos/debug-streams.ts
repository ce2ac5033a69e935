import type { Supervisor } from '../../supervisor/supervisor.ts';
import type { Client } from '../client.ts';
import type { TraceFeeds } from '../trace-feed.ts';
import { metaOf, type Request, successMessage } from './messages.ts';
import type { SendQueue } from './send-queue.ts';

/** The modules whose logs one client follows. */
export class DebugStreams {
  private readonly streams = new Map<string, AbortController>();

  constructor(
    private readonly runtime: Supervisor,
    private readonly traces: TraceFeeds,
    private readonly client: Client,
    private readonly sendQueue: SendQueue,
  ) {}

  /** Answers the request once nothing more can be missed. */
  follow(module: string, { args: _, ...request }: Request): void {
    const { runtime, client, sendQueue } = this;
    const stream = new AbortController();
    this.ignore(module);

    let answered = false;
    const answer = () => {
      if (!answered) sendQueue.send([successMessage(request, { mod_id: module })]);
      answered = true;
    };
    stream.signal.addEventListener('abort', answer);
    this.traces.start({
      client,
      module,
      signal: stream.signal,
      send({ events }, acknowledge) {
        const klass = runtime.modules.find(({ id }) => id === module)?.driver;
        const common = { id: request.id, type: 'debug', mod: module, klass, meta: metaOf(request) };
        // The first update is the recent past.
        const lines = (answered ? events : []).flatMap((event) =>
          event.type === 'log' ? { ...common, level: event.level, msg: event.message } : [],
        );
        answer();
        sendQueue.send(lines, acknowledge);
      },
    });
    this.streams.set(module, stream);
  }

  ignore(module: string): void {
    this.streams.get(module)?.abort();
    this.streams.delete(module);
  }

  close(): void {
    for (const stream of this.streams.values()) stream.abort();
  }
}
