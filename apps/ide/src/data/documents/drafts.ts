import { type Document, type DraftStore, isUnsaved } from './documents.ts';

const PREFIX = 'driverbench.draft:';

export type DraftStorage = Pick<Storage, 'length' | 'key' | 'getItem' | 'setItem' | 'removeItem'>;

/**
 * Unsaved text, kept in the browser. Each draft goes to every storage, and the first storage wins:
 * session storage keeps one tab's draft from another's, and local storage outlives the tab.
 */
export class Drafts implements DraftStore {
  readonly #written = new Map<string, string>();
  readonly #unstored = new Set<string>();

  constructor(private readonly storages: DraftStorage[]) {}

  /** Whether leaving the page now would lose text, because the storage is full. */
  get atRisk(): boolean {
    return this.#unstored.size > 0;
  }

  restore(): Map<string, Document> {
    const documents = new Map<string, Document>();
    for (const storage of this.storages) {
      for (let index = 0; index < storage.length; index++) {
        const key = storage.key(index);
        if (!key?.startsWith(PREFIX)) continue;
        const path = key.slice(PREFIX.length);
        const stored = storage.getItem(key) ?? '';
        const document = parse(stored);
        if (!document || documents.has(path)) continue;
        documents.set(path, document);
        this.#written.set(path, stored);
      }
    }
    return documents;
  }

  /** Stores the document if it is unsaved, and otherwise drops this page's draft of it. */
  keep(path: string, document: Document | undefined): void {
    const key = PREFIX + path;
    this.#unstored.delete(path);

    if (!document || !isUnsaved(document)) {
      // A draft that differs from ours is another tab's.
      for (const storage of this.storages)
        if (storage.getItem(key) === this.#written.get(path)) storage.removeItem(key);
      this.#written.delete(path);
      return;
    }

    const stored = JSON.stringify({ text: document.text, base: document.base });
    try {
      for (const storage of this.storages) storage.setItem(key, stored);
      this.#written.set(path, stored);
    } catch {
      this.#unstored.add(path);
    }
  }
}

function parse(stored: string): Document | undefined {
  try {
    const { text, base } = JSON.parse(stored);
    const whole = [text, base.text, base.etag].every((field) => typeof field === 'string');
    return whole ? { text, base, disk: base } : undefined;
  } catch {
    return undefined;
  }
}
