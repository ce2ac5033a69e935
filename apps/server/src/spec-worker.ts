import { readFile } from 'node:fs/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { draftsOf, Engine, SpecFile } from '@driverbench/runtime/specs';
import { createBirpc } from 'birpc';
import type { SpecThreadApi } from './specs/spec-runner.ts';
import type { ThreadData } from './supervisor/runtime-thread.ts';
import { TurnGauge } from './supervisor/turn-gauge.ts';

const port = parentPort;
if (!port) throw new Error('This file runs only as a worker of Driverbench.');

const { kernel, gaugeMemory }: ThreadData = workerData;
const gauge = new TurnGauge(gaugeMemory);
const tools = {
  engine: await Engine.compile(),
  kernels: { spec: kernel, bench: await readFile(new URL('bench-kernel.js', import.meta.url), 'utf8') },
  onTurn: (inside: boolean) => gauge.mark(inside ? 'spec' : undefined),
};

let file: SpecFile;
const api: SpecThreadApi = {
  open(builds) {
    file = new SpecFile(tools, builds);
    return file.list();
  },
  run: (index) => file.run(index),
  draft: (...request) => draftsOf(tools, ...request),
  async close() {},
};

createBirpc(api, {
  post: (message) => port.postMessage(message),
  on: (listener) => port.on('message', listener),
  timeout: -1,
});
