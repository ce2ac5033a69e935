import { decodeText, encodeLike } from '@driverbench/compiler/source-text';
import { type Json, type SecretAddress, WORKSPACE_FILE, type Workspace } from '@driverbench/protocol';
import { failure } from '../../core/failure.ts';
import { isObject, type JsonObject, memberOf } from '../../core/json-object.ts';
import { jsonOf } from '../../core/jsonc-document.ts';
import { MAX_FILE_BYTES } from '../../core/limits.ts';
import { fieldsOf } from '../../core/validation.ts';
import { rewriteJsonc } from './jsonc-rewrite.ts';
import { parseWorkspaceFile } from './workspace-file.ts';

export type List = SecretAddress['list'];

export const NOUNS = { modules: 'module', systems: 'system' } as const;

/** The workspace file on its way to a new version. Definitions are as the file spells them, secrets and all. */
export class WorkspaceDraft {
  /** As it was before any change. */
  readonly workspace: Workspace;
  private readonly text: string;
  private readonly root: JsonObject;

  constructor(private readonly original: Buffer) {
    const { valid, diagnostics } = parseWorkspaceFile(original);
    if (!valid) {
      const [{ line = 1, message = '' } = {}] = diagnostics;
      const text = `${WORKSPACE_FILE} has an error on line ${line}, which must be mended first: ${message}`;
      throw failure('configuration', 'workspace-broken', text);
    }
    this.workspace = valid.workspace;
    this.text = decodeText(original);
    this.root = jsonOf(this.text) as JsonObject;
  }

  find(list: List, id: string): JsonObject | undefined {
    return this.entries(list).find((entry) => isId(entry.id, id));
  }

  get(list: List, id: string): JsonObject {
    const entry = this.find(list, id);
    if (entry) return entry;
    throw failure('caller', `${NOUNS[list]}-not-found`, `There is no ${NOUNS[list]} "${id}".`);
  }

  settingsOf(list: List, id: string): JsonObject {
    const { settings } = this.get(list, id);
    return isObject(settings) ? settings : {};
  }

  put(list: List, id: string, definition: JsonObject): void {
    const entries = this.entries(list);
    const index = entries.findIndex((entry) => isId(entry.id, id));
    this.root[list] = index < 0 ? [...entries, definition] : entries.with(index, definition);
  }

  putSettings(list: List, id: string, settings: JsonObject): void {
    this.put(list, id, { ...this.get(list, id), settings });
  }

  /** A module leaves its systems too. */
  remove(list: List, id: string): void {
    const removed = this.get(list, id);
    this.root[list] = this.entries(list).filter((entry) => entry !== removed);
    for (const system of list === 'modules' ? this.entries('systems') : []) {
      if (Array.isArray(system.modules)) system.modules = system.modules.filter((each) => !isId(each, id));
    }
  }

  /** The new file, once it is known to be valid; `undefined` if nothing changed. */
  finish(): Buffer | undefined {
    const text = rewriteJsonc(this.text, this.root);
    if (text === this.text) return undefined;
    const bytes = encodeLike(this.original, text);
    if (bytes.length > MAX_FILE_BYTES)
      throw failure('caller', 'too-large', `${WORKSPACE_FILE} would be over ${MAX_FILE_BYTES} bytes.`);
    const { valid, diagnostics } = parseWorkspaceFile(bytes);
    if (valid) return bytes;
    const faults = diagnostics.map(({ message }) => message.replace(/^(modules|systems)\[\d+\]\./, ''));
    throw failure(
      'caller',
      'invalid-definition',
      `Nothing was changed. ${faults.join(' ')}`,
      fieldsOf(faults),
    );
  }

  private entries(list: List): JsonObject[] {
    return (memberOf(this.root, list) ?? []) as JsonObject[];
  }
}

/** The schema trims ids. */
function isId(value: Json | undefined, id: string): boolean {
  return typeof value === 'string' && value.trim() === id;
}
