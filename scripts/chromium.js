import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { binOf, succeeds } from './commands.js';

/** The headless shell is first because it starts no browser window, and so is quicker. */
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
];

const ADVICE = `The browser tests need Chromium, and none could be found or installed. Do one of these:
  - install Chromium or Chrome, so that it is on PATH
  - set DRIVERBENCH_CHROMIUM to the path of its executable
  - run "npx playwright install chromium" where there is internet`;

/** The path of a Chromium for the browser tests. It installs one if it has to. */
export async function findChromium() {
  const setting = process.env.DRIVERBENCH_CHROMIUM;
  if (setting && !existsSync(setting))
    return giveUp(`DRIVERBENCH_CHROMIUM is "${setting}", and there is no such file.`);

  const { chromium } = await import('@playwright/test');
  const installed = () => onPath(NAMES) ?? [chromium.executablePath()].find((path) => existsSync(path));
  const afterInstalling = (/** @type {boolean} */ done) => (done ? installed() : undefined);
  return (
    setting ||
    installed() ||
    afterInstalling(download()) ||
    afterInstalling(installFromDebian()) ||
    giveUp(ADVICE)
  );
}

/** @param {string[]} names */
function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

function download() {
  return succeeds(process.execPath, [
    binOf('@playwright/test', 'playwright'),
    'install',
    '--no-shell',
    'chromium',
  ]);
}

function installFromDebian() {
  return (
    process.getuid?.() === 0 &&
    onPath(['apt-get']) !== undefined &&
    succeeds('apt-get', ['update', '-qq']) &&
    succeeds('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium'], {
      env: {
        DEBIAN_FRONTEND: 'noninteractive',
      },
    })
  );
}

/**
 * @param {string} message
 * @returns {never}
 */
function giveUp(message) {
  console.error(message);
  process.exit(1);
}
