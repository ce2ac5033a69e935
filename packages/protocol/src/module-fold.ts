import type { Json } from './json.ts';
import type { ModuleDetail } from './module.ts';
import type { TraceEvent } from './trace.ts';

/** A module before its first event. */
export function blankModule(): ModuleDetail {
  return {
    id: '',
    name: '',
    driver: '',
    simulated: false,
    status: 'stopped',
    connected: false,
    version: 0,
    link: { phase: 'none' },
    methods: [],
    state: {},
    mutated: [],
    subscriptions: [],
    queue: [],
    tokenizer: { buffer: '' },
    cookies: [],
  };
}

/** The module as it stands after `events`. Parts that they did not touch keep their identity. */
export function foldEvents(module: ModuleDetail, events: readonly TraceEvent[]): ModuleDetail {
  const next = { ...module };
  // State is copied once a batch, not once an event: a busy device writes it thousands of times a second.
  let state: Map<string, Json> | undefined;

  for (const event of events) {
    if (event.type !== 'state') {
      Object.assign(next, changesOf(next, event));
      continue;
    }
    state ??= new Map(Object.entries(module.state));
    if (event.value === undefined) state.delete(event.key);
    else state.set(event.key, event.value);
  }

  if (state) next.state = Object.fromEntries(state);
  return next;
}

function changesOf(module: ModuleDetail, event: TraceEvent): Partial<ModuleDetail> | undefined {
  const { queue, subscriptions, tokenizer } = module;
  switch (event.type) {
    case 'status':
      return { status: event.status, error: event.error };
    case 'loaded': {
      const { version, name, methods, tokenize } = event;
      return { version, name, methods, tokenizer: { ...tokenizer, options: tokenize } };
    }
    case 'link':
      return { link: event.link };
    case 'connected':
      return { connected: event.connected };
    case 'buffer': {
      const kept = tokenizer.buffer.slice(tokenizer.buffer.length - event.keep * 2);
      return { tokenizer: { ...tokenizer, buffer: kept + event.append } };
    }
    case 'queued':
      return { queue: without(queue, event.command.id).toSpliced(event.position, 0, event.command) };
    case 'sent': {
      const sent = queue.find(({ id }) => id === event.id);
      if (!sent) return undefined;
      const others = without(queue, sent.id);
      const inFlight = others.filter(({ phase }) => phase === 'sent').length;
      return { queue: others.toSpliced(inFlight, 0, { ...sent, phase: 'sent', tries: sent.tries + 1 }) };
    }
    case 'gathered':
      return {
        queue: queue.map((each) => (each.id === event.id ? { ...each, gathered: event.frames } : each)),
      };
    case 'settled':
      return { queue: without(queue, event.id) };
    case 'cookies':
      return { cookies: event.cookies };
    case 'mutated':
      return { mutated: event.keys };
    case 'subscribed': {
      const { id, key, direction, peer, source } = event;
      return { subscriptions: [...subscriptions, { id, key, direction, peer, source, count: 0 }] };
    }
    case 'notified':
      return {
        subscriptions: subscriptions.map((each) =>
          each.id === event.id ? { ...each, count: each.count + 1, lastValue: event.value } : each,
        ),
      };
    case 'unsubscribed':
      return { subscriptions: without(subscriptions, event.id) };
    default:
      return undefined;
  }
}

function without<Item extends { id: number }>(items: Item[], id: number): Item[] {
  return items.filter((item) => item.id !== id);
}
