import { roleOfFile, type SpecSelection } from '@driverbench/protocol';
import { createStore } from 'zustand';
import { type Document, type Documents, isUnsaved } from '../../data/documents/documents.ts';
import type { Api } from '../../data/server/api.ts';
import { messageOf } from '../../ui/errors.ts';
import { type SpecOutcome, withReport } from './spec-outcomes.ts';
import { sourcesOf, type Texts } from './spec-sources.ts';

export interface SpecRunsState {
  outcomes: SpecOutcome[];
  /** The run that is under way, then those that wait for it. */
  running: SpecSelection[];
  /** Why the last run had no outcome. */
  problem?: string;
  /** The failure whose trace the inspector shows in place of the live module's. */
  inspected?: SpecOutcome;
}

/** Runs specs on the server, and keeps how each last ended. */
export class SpecRuns {
  readonly store = createStore<SpecRunsState>(() => ({ outcomes: [], running: [] }));
  #queue = Promise.resolve();

  constructor(
    private readonly api: Pick<Api, 'runSpecs'>,
    private readonly documents: Documents,
  ) {}

  /** Saves first what the specs depend on. `file` is a spec file. Never rejects: a failure is the `problem`. */
  run(selection: SpecSelection): Promise<void> {
    const { store } = this;
    const isSame = ({ file, line }: SpecSelection) => file === selection.file && line === selection.line;
    if (store.getState().running.slice(1).some(isSame)) return this.#queue;

    store.setState(({ running }) => ({ running: [...running, selection], inspected: undefined }));
    this.#queue = this.#queue
      .then(() => this.#run(selection))
      .catch((error) => store.setState({ problem: `The specs were not run. ${messageOf(error)}` }))
      .then(() => store.setState(({ running }) => ({ running: running.slice(1) })));
    return this.#queue;
  }

  inspect(outcome: SpecOutcome | undefined): void {
    this.store.setState({ inspected: outcome });
  }

  /** The files that a run would save. Others' edits stay out of the live modules. */
  unsavedFor({ file }: SpecSelection): string[] {
    const { documents } = this.documents.store.getState();
    const unsaved = [...documents].flatMap(([path, document]) => (isUnsaved(document) ? path : []));
    if (unsaved.length === 0) return [];
    const texts = this.#texts(({ text }) => text);
    const files = file ? [file] : [...texts.keys()].filter((path) => roleOfFile(path) === 'spec');
    const sources = files.map((each) => sourcesOf(each, texts));
    return unsaved.filter((path) => sources.some((each) => each.has(path)));
  }

  async #run(selection: SpecSelection): Promise<void> {
    this.store.setState({ problem: undefined });
    for (const path of this.unsavedFor(selection)) {
      await this.documents.save(path);
      if (this.documents.store.getState().transfers.get(path)?.phase !== 'saved')
        throw new Error(`${path} could not be saved: open it to see why.`);
    }
    const texts = this.#texts(({ base }) => base.text);
    const report = await this.api.runSpecs(selection);
    this.store.setState(({ outcomes }) => ({
      outcomes: withReport(outcomes, selection, report, texts),
      problem: report.problem,
    }));
  }

  #texts(textOf: (document: Document) => string): Texts {
    const { documents } = this.documents.store.getState();
    return new Map([...documents].map(([path, document]) => [path, textOf(document)]));
  }
}
