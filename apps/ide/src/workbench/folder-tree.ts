export interface FolderNode {
  folders: Map<string, FolderNode>;
  /** Whole paths. */
  files: string[];
}

export function folderTree(paths: string[]): FolderNode {
  const root: FolderNode = { folders: new Map(), files: [] };
  for (const path of paths.toSorted(new Intl.Collator('en', { numeric: true }).compare)) {
    let folder = root;
    for (const name of path.split('/').slice(0, -1)) {
      const child = folder.folders.get(name) ?? { folders: new Map(), files: [] };
      folder.folders.set(name, child);
      folder = child;
    }
    folder.files.push(path);
  }
  return root;
}
