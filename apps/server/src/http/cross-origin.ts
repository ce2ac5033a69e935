import type { IncomingMessage, ServerResponse } from 'node:http';

const PREFLIGHT_HEADERS = {
  'Access-Control-Allow-Methods': 'GET, POST, PUT, PATCH, DELETE',
  'Access-Control-Allow-Headers': 'Authorization, Content-Type, If-Match, If-None-Match',
  'Access-Control-Max-Age': '600',
};

/** Lets a page whose origin has passed the policy read the answer. Says whether that was all it asked. */
export function shareWithOrigin({ method, headers }: IncomingMessage, response: ServerResponse): boolean {
  response.setHeader('Vary', 'Origin');
  if (headers.origin === undefined) return false;
  response.setHeader('Access-Control-Allow-Origin', headers.origin);
  response.setHeader('Access-Control-Expose-Headers', 'ETag, Location, Retry-After');
  if (method !== 'OPTIONS') return false;
  response.writeHead(204, PREFLIGHT_HEADERS).end();
  return true;
}
