import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * A path in the checkout.
 * @param {string[]} parts
 */
export function inRepository(...parts) {
  return join(root, ...parts);
}
