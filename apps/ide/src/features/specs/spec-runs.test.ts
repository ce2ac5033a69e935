import type { SpecReport, SpecSelection } from '@driverbench/protocol';
import { expect, test, vi } from 'vitest';
import { Documents } from '../../data/documents/documents.ts';
import { Drafts } from '../../data/documents/drafts.ts';
import { memoryStorage } from '../../testing/memory-storage.ts';
import { lineNow } from './spec-outcomes.ts';
import { SpecRuns } from './spec-runs.ts';

const file = 'a.spec.ts';
const FILES: Record<string, string> = {
  [file]: "spec('one', body);\nspec(name, body);",
  'a.ts': "import './kit/word';",
  'kit/word.ts': "import '../a.ts';",
  'b.ts': '',
};

async function setUp() {
  const writeFile = vi.fn(async (_path: string) => ({ etag: 'new', reloaded: [], diagnostics: [] }));
  const readFile = async (path: string) => ({ text: FILES[path] ?? '', etag: 'old' });
  const documents = new Documents({ readFile, writeFile }, new Drafts([memoryStorage()]));
  await documents.sync(Object.keys(FILES).map((path) => ({ path, etag: 'old' })));

  const specs = ['one', 'two'].map((name, index) => ({
    name,
    source: { file, line: index + 1, column: 1 },
    runs: 1,
    notes: [],
  }));
  const runSpecs = vi.fn(
    async ({ line }: SpecSelection): Promise<SpecReport> => ({
      passed: true,
      files: [{ file, specs: specs.filter(({ source }) => !line || source.line === line) }],
    }),
  );
  return { runs: new SpecRuns({ runSpecs }, documents), documents, writeFile, runSpecs };
}

test('a run saves what its specs import, and nothing else', async () => {
  const { runs, documents, writeFile } = await setUp();
  documents.edit('kit/word.ts', "import '../a.ts'; // Edited.");
  documents.edit('b.ts', '// Half done.');
  await runs.run({});
  expect(writeFile.mock.calls.map(([path]) => path)).toEqual(['kit/word.ts']);
});

test('nothing runs on text that could not be saved, and earlier outcomes stay', async () => {
  const { runs, documents, writeFile, runSpecs } = await setUp();
  await runs.run({ file });
  documents.edit('a.ts', '// Edited.');
  writeFile.mockRejectedValue(new Error('The disk is full.'));
  await runs.run({ file });
  expect(runSpecs).toHaveBeenCalledOnce();
  expect(runs.store.getState()).toMatchObject({
    problem: expect.stringContaining('a.ts could not be saved'),
    outcomes: { length: 2 },
    running: [],
  });
});

test('one spec replaces its own outcome, and outcomes follow their specs through edits', async () => {
  const { runs } = await setUp();
  await runs.run({ file });
  await runs.run({ file, line: 2 });
  const linesIn = (text: string) => runs.store.getState().outcomes.map((outcome) => lineNow(outcome, text));
  expect(linesIn("\nspec(name, body);\nspec('one', other);")).toEqual([3, 2]);
  expect(linesIn("spec('renamed', body);")).toEqual([undefined, undefined]);
});
