import { createHash, createHmac } from 'node:crypto';
import type { HostCalls, HostReply } from '@driverbench/sdk/boundary';
import { binaryOf, bytesOf, decode, encode } from '../core/encoding.ts';
import { failureOf, refusal } from '../core/failure.ts';
import type { Environment } from '../core/network.ts';
import { commandDefaultsSchema, parseCommandOptions } from '../core/options/command-options.ts';
import { configSchema } from '../core/options/declaration.ts';
import { checkOptions } from '../core/options/option-check.ts';
import { requestDefaultsSchema, serviceConfigSchema } from '../core/options/request-options.ts';
import { nextCronRun } from '../core/timer-table.ts';
import { callBuiltIn } from './built-ins.ts';
import { parseOutput } from './output-coercion.ts';

const RANDOM_LIMIT = 65_536;
const HASHES = ['md5', 'sha1', 'sha256'];

export type SystemCalls = Pick<HostCalls, 'system' | 'stateKeys' | 'stateValue'>;

const outsideSystems = () => {
  throw refusal('not-logic', 'driver', 'Only a logic driver can reach the modules of a system.');
};

/** For a simulator or a spec. */
export const NO_SYSTEMS: SystemCalls = {
  system: outsideSystems,
  stateKeys: outsideSystems,
  stateValue: outsideSystems,
};

export type StorageCalls = Pick<HostCalls, 'storageKeys' | 'storageValue' | 'changeStorage'>;

/** For code that belongs to no module. */
export const EMPTY_STORAGE: StorageCalls = {
  storageKeys: () => [],
  storageValue: () => null,
  changeStorage() {
    throw refusal('read-only', 'runtime', 'Nothing can be stored here.');
  },
};

/** Everything that a sandbox can ask of the host. */
export function hostCalls(
  systemCalls: SystemCalls,
  {
    clock,
    randomBytes,
    storageCalls = EMPTY_STORAGE,
  }: Pick<Environment, 'clock' | 'randomBytes'> & { storageCalls?: StorageCalls },
): HostCalls {
  return {
    ...systemCalls,
    ...storageCalls,
    builtIn: callBuiltIn,
    now: () => clock.now(),
    encode: (text, encoding) => binaryOf(encode(text, encoding)),
    decode: (data, encoding) => decode(bytesOf(data), encoding),

    hash(algorithm, data, key) {
      if (!HASHES.includes(algorithm)) {
        throw refusal(
          'invalid-option',
          'driver',
          `There is no hash '${algorithm}'. Use ${HASHES.join(', ')}.`,
        );
      }
      const hash = key === null ? createHash(algorithm) : createHmac(algorithm, bytesOf(key));
      return binaryOf(hash.update(bytesOf(data)).digest());
    },

    random(length) {
      if (Number.isInteger(length) && length >= 0 && length <= RANDOM_LIMIT)
        return binaryOf(randomBytes(length));
      throw refusal(
        'invalid-option',
        'driver',
        `randomBytes gives from 0 to ${RANDOM_LIMIT} bytes, not ${length}.`,
      );
    },

    check(what, value) {
      if (what === 'cron') nextCronRun(value as Parameters<typeof nextCronRun>[0], 0);
      else if (what === 'send') parseCommandOptions(value);
      else if (what === 'config') checkOptions(what, configSchema, value);
      else if (what === 'serviceConfig') checkOptions('config', serviceConfigSchema, value);
      else if (what === 'serviceDefaults') checkOptions('defaults', requestDefaultsSchema, value);
      else checkOptions(what, commandDefaultsSchema, value);
    },
  };
}

/** Never throws: a failure goes back to the driver as its own. */
export function answerWith(calls: HostCalls, request: string): string {
  let reply: HostReply;
  try {
    const [name, ...args]: [keyof HostCalls, ...unknown[]] = parseOutput(request);
    if (!Object.hasOwn(calls, name)) throw new TypeError(`the unknown call '${name}'`);
    reply = { result: Reflect.apply(calls[name], undefined, args) };
  } catch (error) {
    reply = { error: failureOf(error) };
  }
  return JSON.stringify(reply);
}
