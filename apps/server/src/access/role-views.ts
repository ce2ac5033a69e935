import type {
  Failure,
  Link,
  Method,
  ModuleDetail,
  ModuleSummary,
  Role,
  TraceEvent,
  TraceUpdate,
} from '@driverbench/protocol';

// What each role is shown. For anyone but a developer, objects are built up field by field and never copied,
// so that a field or an event that is added later stays hidden until it is named here.

export function summaryFor(role: Role, module: ModuleSummary): ModuleSummary {
  if (role === 'developer') return module;
  const { id, name, kind, genericName, simulated, status, enabled, connected, error } = module;
  return {
    id,
    name,
    driver: '',
    kind,
    genericName,
    simulated,
    status,
    enabled,
    connected,
    error: error && redacted(error),
  };
}

export function detailFor(role: Role, module: ModuleDetail): ModuleDetail {
  if (role === 'developer') return module;
  return {
    ...summaryFor(role, module),
    version: module.version,
    link: redactedLink(module.link),
    methods: methodsFor(role, module.methods),
    state: module.state,
    mutated: [],
    subscriptions: [],
    queue: [],
    cookies: [],
    tokenizer: { buffer: '' },
  };
}

export function updateFor(role: Role, update: TraceUpdate): TraceUpdate {
  if (role === 'developer') return update;
  const { module, events, missed, snapshot } = update;
  return {
    module,
    events: events.flatMap((event) => eventFor(role, event) ?? []),
    missed,
    snapshot: snapshot && detailFor(role, snapshot),
  };
}

/**
 * What a method threw is its answer to the caller, and a caller's own mistake gives nothing away. Any other
 * message may quote source, an address or bytes.
 */
export function failureFor(role: Role, error: Failure): Failure {
  if (role === 'developer') return error;
  const { code, owner, message, fields } = error;
  return owner === 'caller' || code === 'driver-error' ? { code, owner, message, fields } : redacted(error);
}

function eventFor(role: Role, event: TraceEvent): TraceEvent | undefined {
  const stamp = { seq: event.seq, time: event.time };
  switch (event.type) {
    case 'state':
      return { ...stamp, type: 'state', key: event.key, value: event.value };
    case 'connected':
      return { ...stamp, type: 'connected', connected: event.connected };
    case 'link':
      return { ...stamp, type: 'link', link: redactedLink(event.link) };
    case 'status':
      return { ...stamp, type: 'status', status: event.status, error: event.error && redacted(event.error) };
    case 'loaded': {
      const { version, name, methods } = event;
      return { ...stamp, type: 'loaded', version, name, methods: methodsFor(role, methods) };
    }
    default:
      return undefined;
  }
}

function methodsFor(role: Role, methods: Method[]): Method[] {
  return role === 'viewer' ? [] : methods.filter(({ restricted }) => !restricted);
}

function redactedLink(link: Link): Link {
  if (link.phase === 'none') return { phase: 'none' };
  if (link.phase !== 'down') return { phase: link.phase, address: '' };
  return { phase: 'down', address: '', reason: redacted(link.reason), retryAt: link.retryAt };
}

const CAUSES: Record<Failure['owner'], string> = {
  driver: 'The driver failed',
  device: 'The device did not answer as it should',
  configuration: 'The module is not set up correctly',
  runtime: 'The module is not available',
  caller: 'The request was refused',
};

function redacted({ code, owner }: Failure): Failure {
  return { code, owner, message: `${CAUSES[owner]} (${code}). A developer can see why.` };
}
