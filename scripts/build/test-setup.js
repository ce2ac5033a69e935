import { beforeBuilding } from '../set-up.js';
import { parts } from './parts.js';

/** Unit tests run drivers on the real kernel, and the server on the real runtime thread. */
export default async function setup() {
  beforeBuilding();
  await parts.sdk();
  await parts.server();
}
