import { expect, test, vi } from 'vitest';
import { MAX_ANSWER_BYTES } from '../../../core/limits.ts';
import { moduleRoutes } from './module-routes.ts';

test('a list of modules that is too large is refused before any state is copied', async () => {
  const sizes = [{ stateSize: MAX_ANSWER_BYTES }];
  const runtime = { measure: async () => sizes, list: vi.fn(async () => []) };
  const route = moduleRoutes(runtime).find(({ path }) => path === '/modules');
  const get = () => route.handle({ session: { role: 'viewer' } });
  expect(await get()).toEqual([]);

  sizes.push({ stateSize: 1 });
  await expect(get()).rejects.toMatchObject({ failure: { code: 'too-large' } });
  expect(runtime.list).toHaveBeenCalledOnce();
});
