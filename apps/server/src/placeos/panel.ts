import type { AuditTarget, Json, Session } from '@driverbench/protocol';
import type { Logger } from 'pino';
import { outline } from '../access/argument-outline.ts';
import type { AuditLog } from '../access/audit-log.ts';
import { requireRole } from '../access/gate.ts';
import { failureFor } from '../access/role-views.ts';
import { failure, unwrap } from '../failure.ts';
import { failureOf, INTERNAL_ERROR } from '../http/error-response.ts';
import { MAX_OPEN_CALLS } from '../limits.ts';
import type { Supervisor } from '../supervisor/supervisor.ts';
import { DebugStreams } from './debug-streams.ts';
import { errorMessage, idIn, parseMessage, type Request, requestIn, successMessage } from './messages.ts';
import type { Outbox } from './outbox.ts';
import { PanelBindings } from './panel-bindings.ts';

export interface PanelParts {
  runtime: Supervisor;
  audit: AuditLog;
  log: Logger;
}

/** The conversation with one signed-in ACAEngine or PlaceOS client. */
export class Panel {
  private readonly bindings: PanelBindings;
  private readonly streams: DebugStreams;
  /** Each writes the audit entry of a call that is under way. */
  private readonly calls = new Set<(outcome: string) => void>();

  constructor(
    private readonly outbox: Outbox,
    private readonly session: Session,
    private readonly parts: PanelParts,
  ) {
    this.bindings = new PanelBindings(parts.runtime, session.name, outbox);
    this.streams = new DebugStreams(parts.runtime, outbox);
  }

  async hear(text: string): Promise<void> {
    if (text === 'ping') return this.outbox.send(['pong']);
    let message: Json = null;
    try {
      message = parseMessage(text);
      await this.serve(requestIn(message));
    } catch (error) {
      const known = failureOf(error);
      if (!known) this.parts.log.error({ err: error }, 'A PlaceOS request failed');
      this.outbox.send([errorMessage(idIn(message), failureFor(this.session.role, known ?? INTERNAL_ERROR))]);
    }
  }

  close(): void {
    this.bindings.close();
    this.streams.close();
    for (const conclude of this.calls) conclude('unanswered');
  }

  private async serve(request: Request): Promise<void> {
    switch (request.cmd) {
      case 'exec':
        return this.outbox.send([successMessage(request, { value: await this.exec(request) })]);
      case 'debug':
        requireRole(this.session, 'developer');
        return this.streams.follow(this.moduleOf(request), request);
      case 'ignore':
        this.streams.ignore(this.moduleOf(request));
        break;
      case 'bind':
        this.moduleOf(request);
        this.bindings.bind(request);
        break;
      case 'unbind':
        this.bindings.unbind(request);
    }
    this.outbox.send([successMessage(request)]);
  }

  private async exec(request: Request): Promise<Json> {
    const { session, calls } = this;
    const { runtime, audit } = this.parts;
    const args = request.args ?? [];
    const target: AuditTarget = { system: request.sys, method: request.name, args: args.map(outline) };
    const conclude = (outcome: string) => {
      if (calls.delete(conclude))
        audit.record({ via: 'placeos', ...session, action: 'invoke', target, outcome });
    };
    calls.add(conclude);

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
      const value = unwrap(await runtime.exec(target.module, request.name, args, caller));
      conclude('ok');
      return value ?? null;
    } catch (error) {
      conclude((failureOf(error) ?? INTERNAL_ERROR).code);
      throw error;
    }
  }

  /** For a log, newer clients give the module's id in place of its generic name. */
  private moduleOf({ cmd, sys, mod, index }: Request): string {
    const modules = this.parts.runtime.systems.find(({ id }) => id === sys)?.modules;
    if (!modules) throw failure('caller', 'system-not-found', `There is no system "${sys}".`);
    const found =
      modules.find((module) => module.genericName === mod && module.index === index) ??
      modules.find(({ id }) => id === mod && (cmd === 'debug' || cmd === 'ignore'));
    if (found) return found.id;
    throw failure('caller', 'module-not-found', `The system "${sys}" has no ${mod}_${index}.`);
  }
}
