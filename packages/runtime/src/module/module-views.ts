import type { Diagnostic, ModuleDetail, ModuleSummary } from '@driverbench/protocol';
import { tokenizerViewOf } from '../device/sandboxed-tokenizer.ts';
import type { Module } from './module.ts';

export function summaryOf({ record, assignment: { plan }, spec, genericName }: Module): ModuleSummary {
  const { id, status, connected, error } = record;
  const name = plan.name ?? spec?.name ?? id;
  const simulated = plan.simulate !== undefined;
  return {
    id,
    name,
    driver: plan.driver,
    kind: spec?.kind,
    genericName,
    simulated,
    status,
    connected,
    error,
  };
}

export function detailOf(module: Module): ModuleDetail {
  const { trace, state, subscriptions, version } = module.record;
  const {
    link,
    queue,
    buffer,
    cookies = [],
  } = module.session?.channel?.view ?? {
    link: { phase: 'none' },
    queue: [],
    buffer: '',
  };
  return {
    ...summaryOf(module),
    version: version?.number ?? 0,
    methods: version?.methods ?? [],
    state: Object.fromEntries(state.values),
    mutated: state.mutated,
    subscriptions: subscriptions.view,
    link,
    queue: queue.map((command) => trace.mask.command(command)),
    tokenizer: {
      buffer: trace.mask.secrets.hex(buffer, { unfinished: true }),
      options: version && tokenizerViewOf(version.spec.tokenize),
    },
    cookies,
  };
}

/** Why the module's latest code would not load, if it would not. */
export function diagnosticOf({ loadFailure, assignment }: Module): Diagnostic | undefined {
  if (!loadFailure) return undefined;
  const { message, source = { file: assignment.plan.driver, line: 1, column: 1 } } = loadFailure;
  return { ...source, severity: 'error', message, origin: 'load' };
}
