// `npm run reference`: writes docs/sdk/ from the SDK's doc comments.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { buildDeclarations } from './build/declarations.js';
import { inRepository } from './paths.js';
import { readApi } from './sdk-reference/api.js';
import { renderPages } from './sdk-reference/markdown.js';

const pages = renderPages(readApi(buildDeclarations()));
rmSync(inRepository('docs/sdk'), { recursive: true, force: true });
mkdirSync(inRepository('docs/sdk'));
for (const [name, text] of pages) writeFileSync(inRepository('docs/sdk', name), text);
