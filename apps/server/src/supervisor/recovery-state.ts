import { companionFile, type Diagnostic, type Failure, type ModuleSummary } from '@driverbench/protocol';
import type { Checkpoint, DriverPlan, Plan, StateEntry } from '@driverbench/runtime';

/** What a new runtime must be told to carry on from a lost one. */
export class RecoveryState {
  /** Modules that someone stopped. */
  readonly stopped = new Set<string>();
  private latestPlan: Plan = { modules: [], systems: [], drivers: {} };
  private readonly lastGood = new Map<string, DriverPlan>();
  private readonly states = new Map<string, Map<string, StateEntry>>();
  private readonly quarantines = new Map<
    string,
    { driver: string; builds: Plan['drivers']; fault: Failure }
  >();

  setPlan(plan: Plan): void {
    // Enabling a module starts it, even if someone had also stopped it.
    for (const id of this.stopped) if (this.isDisabled(id)) this.stopped.delete(id);
    this.latestPlan = plan;
    const drivers = new Map(plan.modules.map(({ id, driver }) => [id, driver]));
    for (const [id, quarantine] of this.quarantines) {
      // A simulator's turns count as its module's, so the culprit may be either.
      const fixed = [quarantine.driver, companionFile(quarantine.driver, 'simulator')].some((path) => {
        const latest = plan.drivers[path];
        return latest?.build.ok && latest.revision !== quarantine.builds[path]?.revision;
      });
      if (fixed || drivers.get(id) !== quarantine.driver) this.quarantines.delete(id);
    }
    for (const id of this.stopped) if (!drivers.has(id)) this.stopped.delete(id);
    for (const id of this.states.keys()) if (!drivers.has(id)) this.states.delete(id);
    for (const id of drivers.keys()) this.states.set(id, this.states.get(id) ?? new Map());
    for (const path of this.lastGood.keys()) if (!plan.drivers[path]) this.lastGood.delete(path);
  }

  isDisabled(id: string): boolean {
    return this.latestPlan.modules.some((module) => module.id === id && module.enabled === false);
  }

  /** Notes which builds a runtime took. One that compiled may still have thrown as it loaded. */
  markLoaded({ modules, drivers }: Plan, reloaded: string[]): void {
    const ids = new Set(reloaded);
    for (const { id, driver } of modules) {
      const latest = drivers[driver];
      if (latest?.build.ok && (ids.has(id) || !this.lastGood.has(driver))) this.lastGood.set(driver, latest);
    }
  }

  applyCheckpoint(checkpoint: Checkpoint): void {
    for (const [id, changes] of checkpoint) {
      const state = this.states.get(id);
      for (const [key, value] of changes) {
        if (value === undefined) state?.delete(key);
        else state?.set(key, value);
      }
    }
  }

  /** Keeps a module faulted until its driver builds again. False if that would change nothing. */
  quarantine(id: string, reason: string): boolean {
    const driver = this.latestPlan.modules.find((module) => module.id === id)?.driver;
    if (driver === undefined || this.quarantines.has(id)) return false;
    const message = `The module was stopped because it ${reason}. Fix the driver and save it, or restart the module.`;
    const fault: Failure = { code: 'watchdog', owner: 'driver', message };
    this.quarantines.set(id, { driver, builds: this.latestPlan.drivers, fault });
    return true;
  }

  release(id: string): boolean {
    return this.quarantines.delete(id);
  }

  current(): Plan {
    const modules = this.latestPlan.modules.map((module) => {
      const quarantine = this.quarantines.get(module.id);
      return quarantine ? { ...module, fault: quarantine.fault } : module;
    });
    return { ...this.latestPlan, modules };
  }

  /** The current plan with the code that was really running, and each module as it last stood. */
  lastRunning(summaries: ModuleSummary[]): Plan {
    const plan = this.current();
    const names = new Map(summaries.map(({ id, genericName }) => [id, genericName]));
    const restored = new Map(
      [...this.states].map(([id, state]) => [
        id,
        { state, stopped: this.stopped.has(id), genericName: names.get(id) },
      ]),
    );
    return { ...plan, restored, drivers: { ...plan.drivers, ...Object.fromEntries(this.lastGood) } };
  }

  diagnostics(): Diagnostic[] {
    return [...this.quarantines].map(([id, { driver, fault }]) => ({
      file: driver,
      line: 1,
      column: 1,
      severity: 'error',
      origin: 'load',
      message: `${id}: ${fault.message}`,
    }));
  }
}
