// `npm run screenshots`: sets the checkout up, then retakes the pictures in docs/images.
import { findChromium } from './chromium.js';
import { binOf, node } from './commands.js';
import { setUp } from './set-up.js';

setUp();
const env = { DRIVERBENCH_CHROMIUM: await findChromium() };
node([binOf('@playwright/test', 'playwright'), 'test', '--config', 'e2e/screenshots'], { env });
