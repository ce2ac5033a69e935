/**
 * The commonest inputs and effects cross the boundary without their objects. QuickJS takes about as long
 * to write one property as JSON as a driver takes to handle a frame, and a flat list costs a sixth as much.
 * Whatever has no short form here crosses as itself. Both ends of each form stand side by side.
 */
import type { Causality, Effect, EffectOf, Input } from './messages.ts';

export type Packed = unknown[];

/** A frame that answers no command is `cause, data`. A plain success is `[id, cause]`. */
export function packInputs(inputs: readonly Causality[]): Packed {
  const packed: Packed = [];
  for (const input of inputs as Input[]) {
    const { cause } = input;
    if (cause === undefined || input.hops !== undefined) packed.push(input);
    else if (input.type === 'frame' && !input.reply && !input.candidates && input.text === undefined)
      packed.push(cause, input.data);
    else if (input.type === 'settle' && !input.error && input.value === undefined)
      packed.push([input.id, cause]);
    else packed.push(input);
  }
  return packed;
}

/** For any input but a frame, which the dispatcher takes as it is packed. */
export function unpackInput(item: unknown): unknown {
  return Array.isArray(item) ? { type: 'settle', id: item[0], cause: item[1] } : item;
}

export type PackedCausality = number | EffectOf<'causality'>;

export function packCausality({ cause, hops }: Causality): PackedCausality {
  return cause !== undefined && hops === undefined ? cause : { type: 'causality', cause, hops };
}

/** A causality with only a cause is that number. A value in state is `key, value`: see `Outbox`. Most sends are arrays. */
export function packEffect(any: { type: string }, packed: Packed): void {
  const effect = any as Effect;
  packed.push(
    effect.type === 'send' && !effect.origin
      ? [effect.id, effect.data, effect.options, effect.whileReceiving]
      : effect,
  );
}

export function unpackEffects(packed: Packed): Effect[] {
  const effects: Effect[] = [];
  for (let index = 0; index < packed.length; index++) {
    const item = packed[index];
    if (typeof item === 'number') effects.push({ type: 'causality', cause: item });
    else if (typeof item === 'string') {
      effects.push({ type: 'state', key: item, value: packed[++index] as EffectOf<'state'>['value'] });
    } else if (Array.isArray(item)) {
      effects.push({ type: 'send', id: item[0], data: item[1], options: item[2], whileReceiving: item[3] });
    } else effects.push(item as Effect);
  }
  return effects;
}
