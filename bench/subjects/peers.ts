import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Child } from './child.ts';

const NODE_RED = join(tmpdir(), 'driverbench-node-red-4');

const FUNCTION = `
  const text = msg.payload;
  if (text.startsWith('VOL=')) context.set('volume', Number(text.slice(4)));
  else if (text.startsWith('PING ')) {
    msg.payload = 'PONG ' + text.slice(5) + '\\r';
    return msg;
  }`;

/** Node-RED 4 with `tcp in`, `function` and `tcp out`. It is installed on first use, outside the checkout. */
export function startNodeRed(port: number): Child {
  const entry = join(NODE_RED, 'node_modules/node-red/red.js');
  if (!existsSync(entry)) {
    mkdirSync(NODE_RED, { recursive: true });
    execSync('npm install --prefix . --silent --no-audit --no-fund node-red@4', {
      cwd: NODE_RED,
      stdio: 'inherit',
    });
  }

  const stream = { datamode: 'stream', datatype: 'utf8', newline: '\\r', trim: false };
  const flows = [
    { id: 'tab', type: 'tab' },
    {
      id: 'in',
      z: 'tab',
      type: 'tcp in',
      server: 'client',
      host: '127.0.0.1',
      port,
      ...stream,
      wires: [['work']],
    },
    { id: 'work', z: 'tab', type: 'function', func: FUNCTION, outputs: 1, wires: [['out']] },
    { id: 'out', z: 'tab', type: 'tcp out', beserver: 'reply' },
  ];
  // With no editor and no HTTP nodes it opens no port, and it must not report home.
  const settings = {
    flowFile: 'flows.json',
    httpAdminRoot: false,
    httpNodeRoot: false,
    telemetry: { enabled: false },
  };

  const child = new Child();
  writeFileSync(join(child.folder, 'flows.json'), JSON.stringify(flows));
  writeFileSync(join(child.folder, 'settings.js'), `module.exports = ${JSON.stringify(settings)};`);
  child.start([entry, '--userDir', child.folder]);
  return child;
}

/** The floor: the same work on a socket, with no framework. */
export function startBareSocket(port: number): Child {
  const child = new Child();
  child.start([
    '--eval',
    `const socket = require('node:net').connect({ host: '127.0.0.1', port: ${port}, noDelay: true });
    const state = {};
    let unfinished = '';
    socket.setEncoding('latin1').on('data', (read) => {
      const lines = (unfinished + read).split('\\r');
      unfinished = lines.pop();
      for (const text of lines) {
        if (text.startsWith('VOL=')) state.volume = Number(text.slice(4));
        else if (text.startsWith('PING ')) socket.write('PONG ' + text.slice(5) + '\\r');
      }
    });`,
  ]);
  return child;
}
