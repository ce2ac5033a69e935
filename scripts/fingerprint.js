import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** @typedef {{ stamp: string, inputs: string[] }} Step `stamp` is a file among the outputs, so it goes when they go. */

/**
 * Does `work` unless it was last done, to the end, on these very inputs. Says whether it did.
 * @param {Step} step
 * @param {() => void} work
 */
export function unlessDone(step, work) {
  const fingerprint = dropStaleStamp(step);
  if (existsSync(step.stamp)) return false;
  work();
  writeFileSync(step.stamp, fingerprint);
  return true;
}

/**
 * Removes the stamp unless it is that of the inputs as they are now, and gives their fingerprint.
 * @param {Step} step
 */
export function dropStaleStamp({ stamp, inputs }) {
  const hash = createHash('sha256').update(`${process.platform} ${process.arch}`);
  for (const file of inputs.flatMap(filesAt)) hash.update(file).update(readFileSync(file));
  const fingerprint = hash.digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') !== fingerprint) rmSync(stamp);
  return fingerprint;
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesAt(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .filter((name) => name !== 'node_modules' && !name.startsWith('.'))
    .sort()
    .flatMap((name) => filesAt(join(path, name)));
}
