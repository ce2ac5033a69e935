import type {
  AuditEntry,
  DefinitionView,
  DriverOutline,
  Faults,
  NewToken,
  SecretAddress,
  TokenRequest,
  TokenSummary,
} from '@driverbench/protocol';

export type DefinitionList = SecretAddress['list'];

/** The routes for modules, systems, tokens and the audit log. */
export function adminApi(
  request: (path: string, init?: { method: string; body?: string }) => Promise<Response>,
) {
  const read = async <Body>(path: string): Promise<Body> => (await request(path)).json();
  const send = (method: string, path: string, body?: unknown) =>
    request(path, { method, body: JSON.stringify(body) });

  return {
    drivers: () => read<string[]>('drivers'),
    outline: (path: string) =>
      read<DriverOutline>(`drivers/${path.split('/').map(encodeURIComponent).join('/')}`),
    definition: (list: DefinitionList, id: string) => read<DefinitionView>(`${list}/${id}/definition`),
    addDefinition: (list: DefinitionList, definition: DefinitionView) => send('POST', list, definition),
    putDefinition: (list: DefinitionList, id: string, definition: DefinitionView) =>
      send('PUT', `${list}/${id}`, definition),
    /** A JSON merge patch: `null` removes a key. */
    patchModule: (id: string, patch: DefinitionView) => send('PATCH', `modules/${id}`, patch),
    setFaults: (id: string, faults: Partial<Faults>) => send('PUT', `modules/${id}/faults`, faults),
    removeDefinition: (list: DefinitionList, id: string) => send('DELETE', `${list}/${id}`),

    tokens: () => read<TokenSummary[]>('tokens'),
    createToken: async (token: TokenRequest): Promise<NewToken> =>
      (await send('POST', 'tokens', token)).json(),
    revokeToken: (name: string) => send('DELETE', `tokens/${encodeURIComponent(name)}`),
    audit: (limit: number, offset: number) => read<AuditEntry[]>(`audit?limit=${limit}&offset=${offset}`),
  };
}
