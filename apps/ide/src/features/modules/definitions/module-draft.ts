import {
  type DefinitionView,
  type DriverKind,
  type DriverOutline,
  isLinkProtocol,
  type Json,
  LINK_PROTOCOL_NAMES,
  LINK_PROTOCOLS,
  type LinkProtocol,
  protocolOf,
  suggestedPort,
} from '@driverbench/protocol';
import { objectOf } from './definition-merge.ts';

/** What a module's form holds, by key. `tls.ca` and its like are flat, and a switch is `true`, `false` or empty. */
export type ModuleDraft = Readonly<Record<string, string | undefined>>;

const TLS_KEYS = ['tls.ca', 'tls.fingerprint', 'tls.servername', 'tls.insecure', 'tls.legacy'];
const SWITCHES = ['simulate', 'enabled', 'tls.insecure', 'tls.legacy'];
const COMMON_KEYS = ['id', 'driver', 'name', 'genericName', 'enabled'];
const SERVICE_KEYS = ['simulate', 'uri', 'allowHosts', ...TLS_KEYS];
const ALL_KEYS = [...new Set([...COMMON_KEYS, ...SERVICE_KEYS, ...LINK_PROTOCOL_NAMES.flatMap(deviceKeys)])];

function deviceKeys(protocol: LinkProtocol): string[] {
  const own = LINK_PROTOCOLS[protocol].keys.flatMap((key) => (key === 'tls' ? TLS_KEYS : key));
  return ['simulate', 'host', 'port', 'protocol', ...own, 'allowHosts'];
}

/** The keys that mean something. Of a driver that does not load, any may. */
export function keysFor(kind: DriverKind | undefined, { protocol }: ModuleDraft): string[] {
  if (!kind) return ALL_KEYS;
  if (kind === 'logic') return COMMON_KEYS;
  const own =
    kind === 'service' ? SERVICE_KEYS : deviceKeys(isLinkProtocol(protocol) ? protocol : protocolOf({}));
  return [...COMMON_KEYS, ...own];
}

export function draftOf(definition: DefinitionView): ModuleDraft {
  const tls = Object.entries(objectOf(definition.tls)).map(([key, value]) => [`tls.${key}`, value] as const);
  const entries = [...Object.entries(definition), ...tls].filter(([key]) => ALL_KEYS.includes(key));
  return {
    ...(definition.tls !== undefined && { protocol: protocolOf({ tls: definition.tls ?? {} }) }),
    ...Object.fromEntries(entries.map(([key, value]) => [key, [value].flat().join(', ')])),
  };
}

/** What a module gets from its driver where it says nothing itself. */
export function defaultsOf(outline: DriverOutline | undefined, typed: ModuleDraft): ModuleDraft {
  if (!outline) return {};
  const { kind, name, genericName } = outline;
  if (kind !== 'device') return { name, genericName };
  const protocol = protocolOf({}, outline);
  const port = suggestedPort(isLinkProtocol(typed.protocol) ? typed.protocol : protocol, outline);
  return { name, genericName, protocol, port: port?.toString() };
}

/** An id from a driver's file name, which no module has. */
export function freeId(driver: string, taken: string[]): string {
  const stem = (/([^/]*)\.[cm]?ts$/.exec(driver)?.[1] ?? '').replace(/[^\w.-]+/g, '-').replace(/^\W+/, '');
  let id = stem;
  for (let number = 2; taken.includes(id); number++) id = `${stem}-${number}`;
  return id;
}

/** A default is left out, so that the module goes on following its driver, unless the file spelt it out. */
export function definitionOf(
  draft: ModuleDraft,
  outline: DriverOutline | undefined,
  base: DefinitionView,
): DefinitionView {
  const defaults = defaultsOf(outline, draft);
  const definition: DefinitionView = {};
  const tls: DefinitionView = {};
  for (const key of keysFor(outline?.kind, { ...defaults, ...draft })) {
    const text = draft[key]?.trim() ?? '';
    if (text === '' || (text === defaults[key] && !(key in base))) continue;
    if (key.startsWith('tls.')) tls[key.slice('tls.'.length)] = typedValue(key, text);
    else definition[key] = typedValue(key, text);
  }
  const unknown = Object.entries(base).filter(([key]) => ![...ALL_KEYS, 'tls', 'settings'].includes(key));
  return { ...definition, ...(Object.keys(tls).length > 0 && { tls }), ...Object.fromEntries(unknown) };
}

/** Text that is no port goes as it is, for the server to refuse. */
function typedValue(key: string, text: string): Json {
  if (SWITCHES.includes(key) || key === 'makeBreak') return text === 'true';
  if (key === 'allowHosts') return text.split(/[\s,]+/).filter(Boolean);
  return /port$/i.test(key) && /^\d+$/.test(text) ? Number(text) : text;
}
