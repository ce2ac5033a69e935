import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { specFile } from '../../testkit/src/testing/spec-runs.ts';
import { device, typeErrorsIn, writeSource } from './testing/driver-builds.ts';
import { virtualRig } from './testing/rig.ts';

const root = new URL('../../../', import.meta.url);
const pages = ['README.md', ...readdirSync(new URL('docs', root)).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith('.md'),
);

// An example may extend one of the library's drivers.
const library = new URL('packages/library/drivers/', root);
for (const name of readdirSync(library))
  writeSource(`drivers/${name}`, readFileSync(new URL(name, library), 'utf8'));

const examples = pages.flatMap((page) =>
  [...readFileSync(new URL(page, root), 'utf8').matchAll(/^```ts\n(.*?)^```/gms)].map(([, source], index) => [
    page,
    index + 1,
    source,
  ]),
);

test.each(examples)('%s, example %i, has no type errors and loads', async (_page, _number, source) => {
  const isSimulator = source.includes("from 'driverbench/simulator'");
  expect(typeErrorsIn('drivers/example.ts', source)).toEqual([]);
  if (source.includes("from 'driverbench/spec'")) {
    // The drivers that these talk to are not in the manual.
    const { specs, failure } = await (await specFile(device(), source)).list();
    expect([failure, specs.length > 0]).toEqual([undefined, true]);
    return;
  }
  const { rig } = await virtualRig();
  if (isSimulator) await rig.build('example.sim', source);
  const example = isSimulator
    ? { source: device(), simulate: true }
    : { source, host: '127.0.0.1', port: 1, uri: 'http://127.0.0.1:1' };
  const { diagnostics } = await rig.add({ example }, [{ id: 's', modules: ['example'] }]);
  expect([diagnostics, await rig.module('example').logs()]).toEqual([[], []]);
  expect((await rig.module('example').detail()).status).toBe('running');
});
