// `npm start`: sets the checkout up, then becomes the product. Arguments after `--` go to its command line.
import { pathToFileURL } from 'node:url';
import { inRepository } from './paths.js';
import { setUp } from './set-up.js';

setUp();
await import(pathToFileURL(inRepository('dist/cli.js')).href);
