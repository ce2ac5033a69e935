import { expect, test } from 'vitest';
import { failureFor } from './role-views.ts';

test.each(['aborted', 'retries-exhausted', 'max-waits'])(
  'only a developer is shown the frame that %s quotes',
  (code) => {
    const failure = { code, owner: 'device', message: "The device said 'ACK Bad song index'." } as const;
    const roles = (['viewer', 'integrator', 'developer'] as const).filter((role) =>
      failureFor(role, failure).message.includes('Bad song index'),
    );
    expect(roles).toEqual(['developer']);
  },
);
