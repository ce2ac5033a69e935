import type { Diagnostic } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { mergeProblems, summaryOf } from './problem-list.ts';

function problem(file: string, line: number, origin: Diagnostic['origin']): Diagnostic {
  return { file, line, column: 1, origin, severity: origin === 'types' ? 'warning' : 'error', message: '' };
}

test("the page's findings replace the server's type warnings, and do not repeat its errors", () => {
  const server = [problem('a.ts', 1, 'types'), problem('b.ts', 1, 'types'), problem('c.ts', 2, 'build')];
  const findings = new Map([
    ['a.ts', []],
    ['c.ts', [problem('c.ts', 2, 'types'), problem('c.ts', 1, 'types')]],
  ]);
  expect(mergeProblems(server, findings)).toEqual([server[2], server[1], problem('c.ts', 1, 'types')]);
});

const running = { driver: 'amp.ts', status: 'running' } as const;
const faulted = { driver: 'new.ts', status: 'faulted' } as const;

test.each([
  ['amp.ts', [running, faulted], true],
  ['new.ts', [running, faulted], false],
  ['shared.ts', [running], true],
  ['shared.ts', [running, faulted], false],
  ['amp.ts', [{ ...running, status: 'stopped' } as const], false],
])('says that the previous version is running only when it is sure: %s, case %#', (file, modules, said) => {
  expect(summaryOf([{ file, severity: 'error' }], modules).includes('still running')).toBe(said);
});
