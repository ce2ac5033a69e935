import { expect, test } from 'vitest';
import { HISTORY_LIMITS, surplus } from './retention.ts';

const VERSIONS = ['deleted', 'a', 'a', 'a'].map((path, id) => ({ id, path, bytes: 10 }));

test.each([
  [{}, []],
  [{ perFile: 2 }, [1]],
  [{ versions: 2 }, [2, 1]],
  [{ bytes: 35 }, [1]],
  [{ bytes: 10 }, [0, 2, 1]],
])('under the limits %o, it drops %o', (limits, ids) => {
  expect([...surplus(VERSIONS, { ...HISTORY_LIMITS, ...limits })].map(({ id }) => id)).toEqual(ids);
});
