import type { Failure, Method } from '@driverbench/protocol';
import type { Message } from '../systems/peer.ts';
import { argumentFailure } from './call-arguments.ts';

/** Why a call may not go ahead, if it may not. It is judged against the version that would run it. */
export function denialOf(
  call: Message & { type: 'call' },
  moduleId: string,
  methods: Method[],
): Failure | undefined {
  const method = methods.find(({ name }) => name === call.method);
  if (!method) {
    const names = methods.map(({ name }) => name).join(', ') || 'none';
    const message = `The module "${moduleId}" has no public method "${call.method}". It has ${names}.`;
    return { code: 'method-not-found', owner: 'caller', message };
  }
  if (method.restricted && !call.privileged) {
    return {
      code: 'method-restricted',
      owner: 'caller',
      message: `Only a developer may invoke "${call.method}".`,
    };
  }
  // The type checker has seen a logic driver's call, and JSON may have changed its values since: NaN, a Date.
  return call.external ? argumentFailure(method, call.args) : undefined;
}
