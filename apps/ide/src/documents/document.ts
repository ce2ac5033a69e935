import type { FileVersion } from '../session/api.ts';

/** A workspace file as this page has it. */
export interface Document {
  text: string;
  /** The version that the edits began from. */
  base: FileVersion;
  /** The latest version known to be on disk. Absent once the file is deleted. */
  disk?: FileVersion;
}

export function documentOf(version: FileVersion): Document {
  return { text: version.text, base: version, disk: version };
}

export function isUnsaved(document: Document): boolean {
  return document.text !== document.base.text;
}

/** Whether saving would overwrite, or undo the deletion of, someone else's change. */
export function isInConflict(document: Document): boolean {
  return document.disk?.etag !== document.base.etag;
}

/** Follows the disk, unless that would lose edits. It gives nothing for a deleted file that had none. */
export function reconcile(
  document: Document | undefined,
  disk: FileVersion | undefined,
): Document | undefined {
  if (!document || !isUnsaved(document) || document.text === disk?.text) return disk && documentOf(disk);
  return { text: document.text, base: disk?.text === document.base.text ? disk : document.base, disk };
}
