import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { inRepository } from '../../scripts/paths.js';
import { Child } from './child.ts';

const TOKEN = 'bench';
const DRIVER = 'drivers/bench.ts';

/** The work that every subject does, as a driver. */
export function driverSource(more = ''): string {
  return `import { DeviceDriver, type Frame, type Verdict } from 'driverbench/driver';

export default class Bench extends DeviceDriver {
  static tokenize = { delimiter: '\\r' };

  protected received({ text }: Frame): Verdict {
    if (text.startsWith('VOL=')) this.state.volume = Number(text.slice(4));
    else if (text.startsWith('PING ')) this.send(\`PONG \${text.slice(5)}\\r\`, { wait: false });
    else return 'success';
  }
${more}
}
`;
}

/** The built product, started from its command line. */
export class Product extends Child {
  signInUrl = '';

  static async start(port: number, source = driverSource(), count = 1): Promise<Product> {
    const product = new Product();
    const modules = Array.from({ length: count }, (_, index) => ({
      id: `m${index}`,
      driver: DRIVER,
      host: '127.0.0.1',
      port,
    }));
    mkdirSync(join(product.folder, 'drivers'));
    writeFileSync(product.driverFile, source);
    writeFileSync(join(product.folder, 'driverbench.json'), JSON.stringify({ version: 1, modules }));

    const output = product.start([
      inRepository('dist/cli.js'),
      '.',
      '--port',
      '0',
      '--token',
      TOKEN,
      '--no-open',
    ]);
    for await (const line of createInterface(output)) {
      product.signInUrl = /http:\S+token=\S+/.exec(line)?.[0] ?? '';
      if (product.signInUrl) break;
    }
    output.resume();
    await product.request('GET', 'health');
    return product;
  }

  get driverFile(): string {
    return join(this.folder, DRIVER);
  }

  async request(method: string, path: string, body?: string) {
    const url = new URL(`/api/${path}`, this.signInUrl);
    const response = await fetch(url, { method, body, headers: { Authorization: `Bearer ${TOKEN}` } });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return response.json();
  }

  async save(source: string): Promise<void> {
    const { reloaded, diagnostics } = await this.request('PUT', `files/${DRIVER}`, source);
    if (reloaded.length === 0) throw new Error(`The save did not reload: ${JSON.stringify(diagnostics)}`);
  }
}
