import { errorBodySchema } from '@driverbench/protocol';
import { z } from 'zod';
import { BYTES, type Route, route } from './router.ts';
import { SchemaRegistry } from './schema-registry.ts';

/** Of the API, which only grows while this stays the same. */
const API_VERSION = '1';

const PARAMETER = /([:*])(\w+)/g;

/** Serves the description of `routes`, of itself and of `health`. */
export function openApiRoute(routes: Route[]): Route {
  let document: Record<string, unknown> | undefined;
  const own: Route = route(
    'GET',
    '/openapi.json',
    { summary: 'Describe this API', gives: z.looseObject({}), role: 'viewer' },
    () => (document ??= describeApi([...routes, own])),
  );
  return own;
}

function describeApi(routes: Route[]) {
  const registry = new SchemaRegistry();
  const health = {
    operationId: 'getHealth',
    summary: 'Answer once the modules are loaded',
    tags: ['health'],
    security: [],
    responses: { 200: success(z.object({ status: z.literal('ok') }), registry) },
  };
  const paths: Record<string, Record<string, object>> = { '/health': { get: health } };
  for (const each of routes) {
    const path = each.path.replace(PARAMETER, '{$2}');
    paths[path] = { ...paths[path], [each.verb.toLowerCase()]: operation(each, registry) };
  }
  const failure = { description: 'It failed.', content: contentOf(errorBodySchema, registry) };

  return {
    openapi: '3.1.0',
    info: { title: 'Driverbench', version: API_VERSION },
    servers: [{ url: '/api' }],
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: { Failure: failure },
      schemas: registry.components,
    },
  };
}

function operation(described: Route, registry: SchemaRegistry) {
  const { verb, path, role, summary, takes, gives } = described;
  const { statuses = [gives instanceof z.ZodVoid ? 204 : 200] } = described;
  const words = path.replace(PARAMETER, 'by/$2').match(/\w+/g) ?? [];
  return {
    operationId:
      verb.toLowerCase() + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(''),
    summary,
    description: `Needs the role of ${role}.`,
    tags: words.slice(0, 1),
    parameters: parametersOf(described, registry),
    requestBody: takes && { required: !isOptional(takes), content: contentOf(takes, registry) },
    responses: {
      ...Object.fromEntries(statuses.map((status) => [status, success(gives, registry)])),
      default: { $ref: '#/components/responses/Failure' },
    },
  };
}

function parametersOf({ path, query, headers = {} }: Route, registry: SchemaRegistry) {
  const text = { type: 'string' };
  return [
    ...[...path.matchAll(PARAMETER)].map(([, kind, name]) => ({
      name,
      in: 'path',
      required: true,
      description: kind === '*' ? 'May contain `/`, as it is or as `%2F`.' : undefined,
      schema: text,
    })),
    ...Object.entries(query?.shape ?? {}).map(([name, schema]) => ({
      name,
      in: 'query',
      required: !isOptional(schema),
      schema: registry.describe(schema),
    })),
    ...Object.entries(headers).map(([name, description]) => ({
      name,
      in: 'header',
      description,
      schema: text,
    })),
  ];
}

function success(gives: z.ZodType, registry: SchemaRegistry) {
  return {
    description: 'It worked.',
    content: gives instanceof z.ZodVoid ? undefined : contentOf(gives, registry),
  };
}

/** A union with a string in it is text or JSON. */
function contentOf(schema: z.ZodType, registry: SchemaRegistry) {
  if (schema === BYTES) return { 'application/octet-stream': {} };
  const forms = schema instanceof z.ZodUnion ? schema.options : [schema];
  const json = forms.filter((form) => !(form instanceof z.ZodString));
  if (json.length === forms.length) return { 'application/json': { schema: registry.describe(schema) } };
  return {
    'text/plain': { schema: { type: 'string' } },
    ...(json.length > 0 && { 'application/json': { schema: registry.describe(z.union(json)) } }),
  };
}

function isOptional(schema: z.ZodType): boolean {
  return schema.safeParse(undefined).success;
}
