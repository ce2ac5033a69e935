// Checks that imports go the way that import-rules.js declares, and never in a circle.
import { readdirSync, readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { circlesIn, violationsIn } from './import-rules.js';
import { inRepository } from './paths.js';

const files = ['apps', 'packages']
  .flatMap((group) =>
    readdirSync(inRepository(group), { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => `${group}/${name}/src`),
  )
  .flatMap((folder) =>
    readdirSync(inRepository(folder), { recursive: true }).map((file) => `${folder}/${file}`),
  )
  .map((file) => file.replaceAll(sep, '/'))
  .filter((file) => /\.tsx?$/.test(file));

const sources = new Map(files.map((file) => [file, readFileSync(inRepository(file), 'utf8')]));
const violations = [
  ...[...sources].flatMap(([file, text]) => violationsIn(file, text)),
  ...circlesIn(sources),
];
for (const violation of violations) console.error(violation);
console.log(`Checked the imports of ${files.length} files.`);
process.exitCode = violations.length > 0 ? 1 : 0;
