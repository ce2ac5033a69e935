export const HISTORY_LIMITS = { perFile: 50, versions: 5000, bytes: 32 * 1024 * 1024 };

/**
 * The versions to drop from a list that has the oldest first. A file's last version goes only after every earlier
 * one of any file, since it is all that remains of a deleted file.
 */
export function surplus<Version extends { path: string; bytes: number }>(
  versions: Version[],
  limits = HISTORY_LIMITS,
): Set<Version> {
  const counts = new Map<string, number>();
  const [lasts, earlier, dropped] = [new Set<Version>(), new Set<Version>(), new Set<Version>()];
  for (const version of versions.toReversed()) {
    const count = (counts.get(version.path) ?? 0) + 1;
    counts.set(version.path, count);
    if (count === 1) lasts.add(version);
    else (count > limits.perFile ? dropped : earlier).add(version);
  }

  let bytes = 0;
  for (const [index, version] of [...lasts, ...earlier].entries()) {
    bytes += version.bytes;
    if (index >= limits.versions || bytes > limits.bytes) dropped.add(version);
  }
  return dropped;
}
