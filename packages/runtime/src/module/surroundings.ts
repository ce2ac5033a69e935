import type { Json, Outcome } from '@driverbench/protocol';
import type { SimulatorDialect } from '@driverbench/sdk/boundary';
import type { Environment } from '../environment.ts';
import type { Sandbox, SandboxHost } from '../sandbox/sandbox.ts';
import type { Exchange } from '../systems/exchange.ts';
import type { Notice } from '../trace/notice-filter.ts';

/** What the runtime gives each of its modules. */
export interface Surroundings {
  environment: Environment;
  exchange: Exchange;
  createSandbox(host: SandboxHost): Promise<Sandbox>;
  createSimulatorSandbox(host: SandboxHost<SimulatorDialect>): Promise<Sandbox<SimulatorDialect>>;
  defineSetting(moduleId: string, key: string, value: Json): Promise<Outcome<null>>;
  onTurn(moduleId: string | undefined): void;
  onSummary(): void;
  onNotice?(moduleId: string, notice: Notice): void;
  onState(moduleId: string, key: string, value: Json | undefined): void;
  /** Starts a faulted module again, in turn with other changes to the workspace. */
  restart(moduleId: string): void;
}
