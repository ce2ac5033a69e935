import { readFile } from 'node:fs/promises';
import { setFlagsFromString } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { createRuntime, nodeEnvironment, type RuntimeApi, type StorageBackend } from '@driverbench/runtime';
import { createBirpc } from 'birpc';
import type { SupervisorCalls } from './supervisor/supervisor.ts';
import { TurnTracker } from './supervisor/turn-tracker.ts';
import type { ThreadData } from './supervisor/worker-thread.ts';

const port = parentPort;
if (!port) throw new Error('This file runs only as a worker of the Driverbench server.');

// On a machine with memory to spare, V8 lets a heap reach four times what it holds before it collects.
// The flag holds for the whole process.
setFlagsFromString('--heap-growing-percent=30');

const { kernel, trackerMemory }: ThreadData = workerData;
const tracker = new TurnTracker(trackerMemory);

const storage: StorageBackend = {
  read: (owner) => supervisor.readStorage(owner),
  write: (owner, changes) => supervisor.writeStorage(owner, changes),
};

const runtime: RuntimeApi = await createRuntime(
  {
    kernel,
    simulatorKernel: await readFile(new URL('simulator-kernel.js', import.meta.url), 'utf8'),
    onModules: (modules) => supervisor.onModules(modules),
    onChanges: (changes) => supervisor.onChanges(changes),
    onCheckpoint: (checkpoint) => supervisor.onCheckpoint(checkpoint),
    onDefineSetting: (moduleId, key, value) => supervisor.onDefineSetting(moduleId, key, value),
    onNotice: (moduleId, notice) => supervisor.onNotice(moduleId, notice),
    onTurn: (module) => tracker.mark(module),
  },
  { ...nodeEnvironment(), storage },
);

const supervisor = createBirpc<SupervisorCalls, RuntimeApi>(runtime, {
  post: (message) => port.postMessage(message),
  on: (listener) => port.on('message', listener),
  eventNames: ['onModules', 'onCheckpoint', 'onNotice'],
  // Saving a setting is queued behind other saves.
  timeout: -1,
  bind: 'functions',
});
