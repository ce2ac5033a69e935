import { readdirSync, readFileSync } from 'node:fs';
import { catalogueSchema } from '../../../protocol/src/index.ts';
import { compiler, writeSource } from '../../../runtime/src/testing/driver-builds.ts';

const root = new URL('../../', import.meta.url);

export const read = (path: string) => readFileSync(new URL(path, root), 'utf8');
export const { drivers: entries } = catalogueSchema.parse(JSON.parse(read('catalogue.json')));
export const files = readdirSync(new URL('drivers', root)).map((name) => `drivers/${name}`);

for (const file of files) writeSource(file, read(file));

const compilations = new Map<string, ReturnType<typeof compiler.compile>>();

/** Each file is compiled once for the whole suite. */
export async function compiled(file: string) {
  if (!compilations.has(file)) compilations.set(file, compiler.compile(file));
  const { build } = await compilations.get(file);
  if (!build.ok) throw new Error(`${file}: ${build.error.message}`);
  return build;
}
