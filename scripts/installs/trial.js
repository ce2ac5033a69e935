import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { npmCommand } from '../commands.js';
import { inRepository } from '../paths.js';
import { Customer } from './customer.js';

const CHECKOUT = resolve(inRepository());
const NPX = npmCommand(['exec', '--no', '--', 'driverbench']);
/** Only a hang should reach this. */
const PATIENCE_MS = 30_000;

/** Installs the product in both ways, outside the checkout, and runs its demo. From git, that is the last commit. */
export async function tryInstalls() {
  const scratch = mkdtempSync(join(tmpdir(), 'driverbench-install-'));
  const outcomes = await Promise.allSettled([fromPackage(scratch), fromGit(scratch)]);
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}

/** @param {string} scratch */
async function fromPackage(scratch) {
  const customer = new Customer(join(scratch, 'packed'));
  const name = await customer.run(npmCommand(['pack', CHECKOUT, '--silent', '--pack-destination', scratch]));
  await customer.install(join(scratch, name.trim()));
  const product = join(customer.folder, 'node_modules/driverbench');
  inspectPackage(product);
  await customer.serve(NPX, useDemo);
  await customer.run([...NPX, 'check']);
  console.log(`The package runs on Node ${process.version}.`);

  const newer = new Customer(join(scratch, 'node-24'));
  await newer.install('node@24');
  const node = join(newer.folder, 'node_modules/node/bin/node');
  const version = (await newer.run([node, '--version'])).trim();
  assert.match(version, /^v24\./);
  await newer.serve([node, join(product, 'dist/cli.js')], useDemo);
  console.log(`The package runs on Node ${version}.`);
}

/** @param {string} scratch */
async function fromGit(scratch) {
  const customer = new Customer(join(scratch, 'git'));
  const commit = (await customer.run(['git', '-C', CHECKOUT, 'rev-parse', 'HEAD'])).trim();
  await customer.install(`git+${pathToFileURL(CHECKOUT)}#${commit}`);
  await customer.serve(NPX, useDemo);
  console.log('The install from git runs.');
}

/** @param {string} product */
function inspectPackage(product) {
  assert.match(readFileSync(join(product, 'LICENSE'), 'utf8'), /^MIT/);
  const notices = readFileSync(join(product, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['express', 'monaco-editor', 'react'])
    assert.match(notices, new RegExp(`^${name} \\d`, 'm'));

  // As it is, as a string in a script, and in a URL.
  const spellings = [CHECKOUT, JSON.stringify(CHECKOUT).slice(1, -1), pathToFileURL(CHECKOUT).pathname];
  const starts = spellings.flatMap((path) =>
    ['apps', 'packages', 'node_modules', 'dist'].flatMap((folder) =>
      ['/', '\\', '\\\\'].map((slash) => path + slash + folder),
    ),
  );
  for (const path of readdirSync(product, { recursive: true, encoding: 'utf8' })) {
    const file = join(product, path);
    const bytes = statSync(file).isFile() && readFileSync(file);
    assert(
      !bytes || !starts.some((start) => bytes.includes(start)),
      `${path} has a path of this machine in it.`,
    );
  }
}

/** @param {URL} signInUrl */
async function useDemo(signInUrl) {
  const headers = { Authorization: `Bearer ${signInUrl.searchParams.get('token')}` };
  /** @type {(path: string, init?: RequestInit) => Promise<string>} */
  const ask = async (path, init) => {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const response = await fetch(new URL(path, signInUrl), { headers, signal, ...init });
    const text = await response.text();
    assert.equal(response.status, 200, `${path}: ${text}`);
    return text;
  };

  const script = /<script[^>]* src="(\/assets\/[^"]+)"/.exec(await ask('/'))?.[1];
  assert(script, 'The page has no script.');
  await ask(script);

  const deadline = Date.now() + PATIENCE_MS;
  while (JSON.parse(await ask('/api/modules/projector/state')).power === undefined) {
    assert(Date.now() < deadline, "The demo's projector did not answer.");
    await delay(50);
  }
  await ask('/api/modules/projector/exec/power', { method: 'POST', body: '[true]' });
}
