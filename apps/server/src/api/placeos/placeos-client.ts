import type { AuditTarget, Json } from '@driverbench/protocol';
import type { Logger } from 'pino';
import type { AuditLog } from '../../access/audit-log.ts';
import { redactArgument } from '../../access/audit-log.ts';
import { requireRole } from '../../access/authenticator.ts';
import { failureFor } from '../../access/role-views.ts';
import { failure, unwrap } from '../../core/failure.ts';
import { MAX_OPEN_CALLS } from '../../core/limits.ts';
import type { Supervisor } from '../../supervisor/supervisor.ts';
import type { Client } from '../client.ts';
import { failureOf, INTERNAL_ERROR } from '../error-response.ts';
import type { SharedSubscriptions } from '../shared-subscriptions.ts';
import type { TraceFeeds } from '../trace-feed.ts';
import { ClientBindings } from './client-bindings.ts';
import { DebugStreams } from './debug-streams.ts';
import { errorMessage, idIn, parseMessage, type Request, requestIn, successMessage } from './messages.ts';
import type { SendQueue } from './send-queue.ts';

export interface PlaceOsDependencies {
  runtime: Supervisor;
  audit: AuditLog;
  log: Logger;
}

/** Answers the requests of one signed-in ACAEngine or PlaceOS client. */
export class PlaceOsClient {
  private readonly bindings: ClientBindings;
  private readonly streams: DebugStreams;
  /** Each writes the audit entry of a call that is under way. */
  private readonly calls = new Set<(outcome: string) => void>();

  constructor(
    private readonly sendQueue: SendQueue,
    private readonly client: Client,
    private readonly dependencies: PlaceOsDependencies & {
      subscriptions: SharedSubscriptions;
      traces: TraceFeeds;
    },
  ) {
    this.bindings = new ClientBindings(dependencies.subscriptions, client, sendQueue);
    this.streams = new DebugStreams(dependencies.runtime, dependencies.traces, client, sendQueue);
  }

  async receive(text: string): Promise<void> {
    if (text === 'ping') return this.sendQueue.send(['pong']);
    let message: Json = null;
    try {
      message = parseMessage(text);
      await this.serve(requestIn(message), text.length);
    } catch (error) {
      const known = failureOf(error);
      if (!known) this.dependencies.log.error({ err: error }, 'A PlaceOS request failed');
      this.sendQueue.send([
        errorMessage(idIn(message), failureFor(this.client.session.role, known ?? INTERNAL_ERROR)),
      ]);
    }
  }

  close(): void {
    this.bindings.close();
    this.streams.close();
    for (const auditOutcome of this.calls) auditOutcome('unanswered');
  }

  private async serve(request: Request, size: number): Promise<void> {
    switch (request.cmd) {
      case 'exec':
        return this.sendQueue.send([successMessage(request, { value: await this.exec(request, size) })]);
      case 'debug':
        requireRole(this.client.session, 'developer');
        return this.streams.follow(this.moduleOf(request), request);
      case 'ignore':
        this.streams.ignore(this.moduleOf(request));
        break;
      case 'bind':
        this.bindings.bind(request);
        break;
      case 'unbind':
        this.bindings.unbind(request);
    }
    this.sendQueue.send([successMessage(request)]);
  }

  private async exec(request: Request, size: number): Promise<Json> {
    const { calls } = this;
    const { session, quotas } = this.client;
    const { runtime, audit } = this.dependencies;
    const args = request.args ?? [];
    const target: AuditTarget = { system: request.sys, method: request.name, args: args.map(redactArgument) };
    const auditOutcome = (outcome: string) => {
      if (calls.delete(auditOutcome))
        audit.record({ via: 'placeos', ...session, action: 'invoke', target, outcome });
    };
    calls.add(auditOutcome);

    try {
      target.module = this.moduleOf(request);
      requireRole(session, 'integrator');
      if (calls.size > MAX_OPEN_CALLS)
        throw failure(
          'caller',
          'call-limit',
          `A socket may have ${MAX_OPEN_CALLS} calls under way. Wait for some.`,
        );
      const caller = { name: session.name, developer: session.role === 'developer' };
      const release = quotas.bodies.take(size);
      const value = unwrap(await runtime.exec(target.module, request.name, args, caller).finally(release));
      auditOutcome('ok');
      return value ?? null;
    } catch (error) {
      auditOutcome((failureOf(error) ?? INTERNAL_ERROR).code);
      throw error;
    }
  }

  /** For a log, newer clients give the module's id in place of its generic name. */
  private moduleOf({ cmd, sys, mod, index }: Request): string {
    const modules = this.dependencies.runtime.systems.find(({ id }) => id === sys)?.modules;
    if (!modules) throw failure('caller', 'system-not-found', `There is no system "${sys}".`);
    const found =
      modules.find((module) => module.genericName === mod && module.index === index) ??
      modules.find(({ id }) => id === mod && (cmd === 'debug' || cmd === 'ignore'));
    if (found) return found.id;
    throw failure('caller', 'module-not-found', `The system "${sys}" has no ${mod}_${index}.`);
  }
}
