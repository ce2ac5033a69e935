import {
  companionFile,
  type Diagnostic,
  type Failure,
  type Json,
  type ModuleDetail,
  type ModuleSummary,
  type Outcome,
  type TraceUpdate,
} from '@driverbench/protocol';
import type { BusRequest } from '../bus/messages.ts';
import type { Channel } from '../channels/channel.ts';
import { failureOf } from '../core/failure.ts';
import type { ModulePlan, Plan } from '../core/plan.ts';
import { Module } from '../module/module.ts';
import type { Assignment } from '../module/module-context.ts';
import { NO_BUILD } from '../module/staging.ts';
import { tokenizerViewOf } from '../sandbox/sandboxed-tokenizer.ts';
import { Simulation } from '../simulator/simulation.ts';
/** A module with its simulator, and all that people are shown of it. Whatever leaves here is masked. */
export class HostedModule extends Module {
  simulation: Simulation | undefined;

  get summary(): ModuleSummary {
    const { id, status, connected, error, trace } = this.record;
    const { plan } = this.assignment;
    return {
      id,
      name: plan.name ?? this.declaration?.name ?? id,
      driver: plan.driver,
      kind: this.declaration?.kind,
      genericName: this.genericName,
      simulated: plan.simulate === true,
      status,
      ...(plan.enabled === false && { enabled: false }),
      connected,
      error: error && trace.mask.failure(error),
    };
  }

  get detail(): ModuleDetail {
    const { trace, state, subscriptions, version } = this.record;
    const { link, queue, buffer, cookies = [] } = this.session?.channel?.view ?? NO_CHANNEL_VIEW;
    return trace.mask.snapshot({
      ...this.summary,
      version: version?.number ?? 0,
      methods: version?.methods ?? [],
      state: Object.fromEntries(state.values),
      mutated: state.mutated,
      subscriptions: subscriptions.view,
      link,
      queue,
      tokenizer: { buffer, options: version && tokenizerViewOf(version.declaration.tokenize) },
      cookies,
      faults: this.simulation?.faults,
    });
  }

  /** Why the latest code of the module, or of its simulator, would not load. */
  get diagnostics(): Diagnostic[] {
    const { driver } = this.assignment.plan;
    const inFile = (file: string, failure: Failure | undefined): Diagnostic[] => {
      if (!failure) return [];
      const { message, source = { file, line: 1, column: 1 } } = this.record.trace.mask.failure(failure);
      return [{ ...source, severity: 'error', message, origin: 'load' }];
    };
    return [
      ...inFile(driver, this.build.loadFailure),
      ...inFile(companionFile(driver, 'simulator'), this.simulation?.build.loadFailure),
    ];
  }

  /** The events after `after`, with the module as it stood at either end of them. */
  traceSince(after: number): TraceUpdate {
    const { id, trace } = this.record;
    const snapshot = this.detail;
    return {
      module: id,
      ...trace.read(after, trace.lastSeq),
      snapshot,
      start: trace.moduleAfter(after, snapshot),
    };
  }

  /** A request that a person makes. */
  invoke(request: BusRequest, reply: (outcome: Outcome<Json>) => void): void {
    this.request(request, (outcome) => reply(this.record.trace.mask.outcome(outcome)));
  }

  override async control(action: 'start' | 'stop' | 'restart'): Promise<void> {
    await super.control(action);
    if (action === 'restart') this.simulation?.reset();
  }

  /** Prepares its simulator, if it has one, and then its driver. */
  async prepareFrom(assignment: Assignment, drivers: Plan['drivers']): Promise<void> {
    const buildOf = (path: string) => (Object.hasOwn(drivers, path) && drivers[path]) || NO_BUILD;
    const { driver, simulate } = assignment.plan;
    if (!simulate) {
      // In this order, `onUnload` still has the simulator to talk to.
      await this.prepare(assignment, buildOf(driver));
      this.simulation?.close();
      this.simulation = undefined;
      return;
    }
    const isHttp = () => this.declaration?.kind === 'service';
    let plan: ModulePlan;
    try {
      this.simulation ??= await Simulation.open(this.record, this.context, isHttp);
      plan = await this.simulation.prepare(assignment.plan, buildOf(companionFile(driver, 'simulator')));
    } catch (error) {
      // There may be no port to spare. That holds this module, and no other.
      plan = { ...assignment.plan, fault: failureOf(error) };
    }
    await this.prepare({ ...assignment, plan }, buildOf(driver));
  }
}

const NO_CHANNEL_VIEW: Channel['view'] = { link: { phase: 'none' }, queue: [], buffer: '' };
