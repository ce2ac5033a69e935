import { expect, test } from 'vitest';
import { verdictOf } from './problems-verdict.ts';

const running = { driver: 'amp.ts', status: 'running' } as const;
const faulted = { driver: 'new.ts', status: 'faulted' } as const;

test.each([
  ['amp.ts', [running, faulted], true],
  ['new.ts', [running, faulted], false],
  ['shared.ts', [running], true],
  ['shared.ts', [running, faulted], false],
  ['amp.ts', [{ ...running, status: 'stopped' } as const], false],
])('says that the previous version is running only when it is sure: %s, case %#', (file, modules, said) => {
  expect(verdictOf([{ file, severity: 'error' }], modules).includes('still running')).toBe(said);
});
