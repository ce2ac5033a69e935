/**
 * @typedef {object} Page
 * @property {string} name Its file in docs/sdk/.
 * @property {string} title
 * @property {string} summary
 * @property {string} guide A link to the page of the manual that explains the topic.
 * @property {string[]} files The SDK's files that it describes, in order.
 */

/** @type {Page[]} */
export const PAGES = [
  {
    name: 'device-driver.md',
    title: 'Device drivers',
    summary: 'Send commands to a device, cut its replies into frames, and set up its connection.',
    guide: '[Commands](../commands.md)',
    files: ['api/device-driver', 'api/command', 'api/frame', 'api/connection'],
  },
  {
    name: 'service-driver.md',
    title: 'Service drivers',
    summary: 'Make HTTP requests to a device or a service, and read its responses.',
    guide: '[Services](../services.md)',
    files: ['api/service-driver', 'api/http-request', 'api/http-response'],
  },
  {
    name: 'logic-driver.md',
    title: 'Logic drivers',
    summary: 'Call the other modules of a system, and follow their state.',
    guide: '[Logic](../logic.md)',
    files: ['api/logic-driver', 'api/system'],
  },
  {
    name: 'every-driver.md',
    title: 'Every driver',
    summary:
      'State, settings, storage, timers, logging, errors and argument checks, which all three kinds of driver have.',
    guide: '[Drivers](../drivers.md)',
    files: [
      'api/driver-base',
      'api/storage',
      'api/schedule',
      'api/duration',
      'api/subscription',
      'api/logger',
      'boundary/driver-error',
      'api/checks',
      'api/untyped',
    ],
  },
  {
    name: 'bytes.md',
    title: 'Bytes',
    summary: 'Build and read binary messages: text, hex, integers, checksums, base64 and hashes.',
    guide: '[Drivers](../drivers.md)',
    files: ['bytes/data', 'bytes/integers', 'bytes/checksums', 'bytes/base64', 'bytes/hashes'],
  },
  {
    name: 'simulator.md',
    title: 'Simulators',
    summary: 'Stand in for a device, so that a driver runs without the hardware.',
    guide: '[Simulators](../simulators.md)',
    files: ['simulator/api', 'simulator/http-api', 'simulator/http-messages'],
  },
  {
    name: 'spec.md',
    title: 'Specs',
    summary: 'Test a driver: call its methods, check what it sends, and reply as the device would.',
    guide: '[Specs](../specs.md)',
    files: ['spec/api', 'spec/device-api', 'spec/expect', 'spec/matchers'],
  },
  {
    name: 'globals.md',
    title: 'Globals',
    summary: 'What the sandbox has besides ES2023. None of these needs an import.',
    guide: '[Drivers](../drivers.md)',
    files: ['globals'],
  },
];

export const INTRODUCTION = `# SDK reference

Everything that a driver, a simulator or a spec can import. The editor shows the same help when you hover over a name.
If you have not written a driver yet, start with the [tutorial](../tutorial.md).

\`\`\`typescript
import { DeviceDriver } from 'driverbench/driver'; // in NAME.ts, and in the other two
import { simulator } from 'driverbench/simulator'; // in NAME.sim.ts
import { expect, spec } from 'driverbench/spec'; // in NAME.spec.ts
\`\`\`

A \`protected\` member is for use inside your driver's class, as in \`this.send(...)\`. A \`static\` one is a line that you write
at the top of the class. A name that ends in \`?\` may be left out. \`Untyped\` is any value whose type you have not declared.`;
