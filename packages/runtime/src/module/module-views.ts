import {
  companionFile,
  type Diagnostic,
  type Failure,
  type ModuleDetail,
  type ModuleSummary,
} from '@driverbench/protocol';
import { tokenizerViewOf } from '../device/sandboxed-tokenizer.ts';
import type { Module } from './module.ts';

export function summaryOf({ record, assignment: { plan }, spec, genericName }: Module): ModuleSummary {
  const { id, status, connected, error } = record;
  const name = plan.name ?? spec?.name ?? id;
  const simulated = plan.simulate === true;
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
    faults: module.simulation?.faults,
  };
}

/** Why the latest code of the module, or of its simulator, would not load. */
export function diagnosticsOf({ loadFailure, simulation, assignment: { plan } }: Module): Diagnostic[] {
  const inFile = (file: string, failure: Failure | undefined): Diagnostic[] => {
    if (!failure) return [];
    const { message, source = { file, line: 1, column: 1 } } = failure;
    return [{ ...source, severity: 'error', message, origin: 'load' }];
  };
  return [
    ...inFile(plan.driver, loadFailure),
    ...inFile(companionFile(plan.driver, 'simulator'), simulation?.loadFailure),
  ];
}
