import { expect, test } from 'vitest';
import { workspaceJsonSchema } from './workspace-json-schema.ts';

test('describes the keys at each depth, and keeps their rules', () => {
  const description = expect.any(String);
  const module = {
    required: ['id', 'driver'],
    properties: {
      port: { description, type: 'integer', maximum: 65535 },
      tls: { description, properties: { insecure: { description, type: 'boolean' } } },
    },
  };
  expect(workspaceJsonSchema()).toMatchObject({
    required: ['version', 'modules'],
    properties: {
      modules: { description, items: module },
      systems: { description, items: { properties: { modules: { description } } } },
    },
  });
});
