import type { ModuleSummary } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { groupBySystem, overallHealth, worstFirst } from './module-health.ts';

const module = (id: string, more?: Partial<ModuleSummary>): ModuleSummary => ({
  ...{ id, name: id, driver: '', kind: 'device', simulated: false, status: 'running', connected: true },
  ...more,
});
const system = (id: string, ...ids: string[]) => ({ id, name: id, modules: ids.map((id) => ({ id })) });

const modules = [
  module('fine'),
  module('logic', { kind: 'logic', connected: false }),
  module('off', { connected: false }),
  module('broken', { status: 'faulted' }),
];

test('trouble comes first, and a module in no system is not overlooked', () => {
  const systems = [
    system('well', 'logic', 'fine', 'fine'),
    system('empty', 'gone'),
    system('ill', 'fine', 'off'),
  ];
  const groups = worstFirst(groupBySystem(systems, modules));
  expect(groups.map(({ id, members }) => [id, ...members.map(({ module }) => module.id)])).toEqual([
    ['-', 'broken'],
    ['ill', 'off', 'fine'],
    ['well', 'logic', 'fine'],
    ['empty'],
  ]);
});

test('counts each kind of trouble', () => {
  expect(overallHealth(modules)).toEqual({ label: '1 faulted, 1 offline', tone: 'error' });
  expect(overallHealth(modules.slice(0, 2)).label).toBe('all well');
});
