import type { ModuleInfo } from '../boundary/messages.ts';
import { LineReporter } from '../kernel/line-reporter.ts';
import { Operations } from '../kernel/operations.ts';
import { Outbox } from '../kernel/outbox.ts';
import { Timers } from '../kernel/timers.ts';
import { Calls } from './calls.ts';
import { Commands } from './commands.ts';
import { HttpRequests } from './http-requests.ts';
import { RemoteModules } from './remote-modules.ts';
import { Settings } from './settings.ts';
import { type Entry, StateStore } from './state-store.ts';
import { StorageClient } from './storage-client.ts';
import { Subscriptions } from './subscriptions.ts';
import { Verdicts } from './verdicts.ts';

/** What lasts as long as the sandbox, and is shared by each version of the driver in turn. */
export class ModuleParts {
  #moduleInfo!: ModuleInfo;
  readonly memory: Record<string, unknown> = {};
  readonly outbox = new Outbox();
  readonly lines = new LineReporter(this.outbox);
  readonly operations = new Operations(this.outbox, this.lines);
  readonly calls = new Calls(this.outbox);
  readonly #frameVerdicts = new Verdicts(this.outbox, this.operations, 'ignore');
  readonly #responseVerdicts = new Verdicts(this.outbox, this.operations, 'success');
  readonly commands = new Commands(this.outbox, this.#frameVerdicts, this.operations);
  readonly httpRequests = new HttpRequests(this.#responseVerdicts, this.operations);
  readonly settings = new Settings(this.operations);
  readonly storage = new StorageClient(this.operations);
  readonly timers = new Timers(this.outbox, (instance) =>
    [this.calls, this.#frameVerdicts, this.#responseVerdicts].some((part) => part.isBusy(instance)),
  );
  readonly subscriptions: Subscriptions = new Subscriptions(this.outbox, {
    entry: (key) => this.state.entry(key),
    place: () => this.#moduleInfo.place,
  });
  readonly remoteModules = new RemoteModules(this.operations, this.subscriptions);
  readonly state = new StateStore(this.outbox, this.lines, (key, entry, oldValue) => {
    this.subscriptions.changed(key, entry, oldValue);
    if (entry && this.#moduleInfo.secrets.length > 0) this.#warnOfSecret(key, entry);
  });

  get moduleInfo(): ModuleInfo {
    return this.#moduleInfo;
  }

  /** Says whether the settings changed. */
  update(moduleInfo: ModuleInfo): boolean {
    this.#moduleInfo = moduleInfo;
    return this.settings.update(moduleInfo.settings);
  }

  /** The host masks the value. Only the sandbox can tell which line wrote it. */
  #warnOfSecret(key: string, { published }: Entry): void {
    const json = JSON.stringify(published);
    const isIn = (secret: string) =>
      typeof published === 'number' ? json === secret : json.includes(JSON.stringify(secret).slice(1, -1));
    if (this.#moduleInfo.secrets.some(isIn)) {
      this.outbox.logger.warn(
        `A secret was written to state.${key}, and is masked there. State is public: use this.memory.`,
      );
    }
  }
}
