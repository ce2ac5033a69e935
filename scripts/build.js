// Builds the product into dist/. Arguments name the parts to build; with none, it builds all.
import { parts } from './build/parts.js';
import { beforeBuilding } from './set-up.js';

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(parts).join(', ')}.`);
  process.exit(1);
}

beforeBuilding();
for (const [name, build] of Object.entries(parts)) {
  if (asked.length === 0 || asked.includes(name)) await build();
}
