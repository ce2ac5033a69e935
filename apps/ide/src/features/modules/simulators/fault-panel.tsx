import { Zap } from 'lucide-react';
import { type ToggleEvent, useRef } from 'react';
import { useOnline } from '../../../data/server/session.ts';
import { ListField, SwitchField } from '../../../ui/field.tsx';
import { duration } from '../../../ui/formatting.ts';
import { activeFaults, useFaults } from './faults.ts';

/** The popover's id. */
export const FAULT_PANEL = 'fault-panel';

const SWITCHES = [
  ['split', 'Split replies', 'Each byte goes by itself.'],
  ['merge', 'Merge replies', 'They gather for 250 ms, and go as one.'],
  ['junk', 'Add junk', 'Random bytes go before each reply.'],
  ['silent', 'Go silent', 'It acts on requests, and sends nothing.'],
  ['drop', 'Drop the link', 'It hangs up on every connection.'],
] as const;

/** In milliseconds. The last two outlast a command's default timeout. */
const DELAYS = [0, 50, 300, 1000, 3000, 6000, 30_000];

/** A button that names the active faults, and opens their switches. The page stays in use meanwhile. */
export function FaultPanel({ module }: { module: string }) {
  const { faults, set, failure } = useFaults(module);
  const online = useOnline();
  const button = useRef<HTMLButtonElement>(null);
  if (!faults) return null;

  const active = activeFaults(faults).join(', ');
  const delay = faults.delay ?? 0;
  // A script may have set another.
  const delays = [...new Set([...DELAYS, delay])].sort((a, b) => a - b);

  function place({ currentTarget }: ToggleEvent<HTMLElement>) {
    const { right = 0, bottom = 0 } = button.current?.getBoundingClientRect() ?? {};
    currentTarget.style.setProperty('--right', `${right}px`);
    currentTarget.style.top = `${bottom + 6}px`;
  }

  return (
    <>
      <button
        ref={button}
        type="button"
        className={active ? 'button faults active' : 'button faults'}
        title={active || 'Make the simulator misbehave'}
        disabled={!online}
        popoverTarget={FAULT_PANEL}
      >
        <Zap /> <span>{active ? `Faults: ${active}` : 'Faults'}</span>
      </button>
      <div
        id={FAULT_PANEL}
        popover="auto"
        role="dialog"
        aria-label="Faults"
        className="fault-panel"
        onBeforeToggle={place}
        onToggle={({ newState, currentTarget }) =>
          newState === 'open' && currentTarget.querySelector('input')?.focus()
        }
      >
        <fieldset disabled={!online}>
          <legend>Make the simulator misbehave</legend>
          {SWITCHES.map(([name, label, hint]) => (
            <SwitchField
              key={name}
              label={label}
              hint={hint}
              value={faults[name] ?? false}
              onChange={(on) => set({ ...faults, [name]: on })}
            />
          ))}
          <ListField
            label="Delay replies"
            choices={delays.map((each) => [String(each), each === 0 ? 'No delay' : duration(each)])}
            value={String(delay)}
            onChange={(value) => set({ ...faults, delay: Number(value) })}
          />
          {failure && (
            <p role="alert" className="tone-error">
              {failure}
            </p>
          )}
          <button type="button" className="button" onClick={() => set({})}>
            Clear all
          </button>
        </fieldset>
      </div>
    </>
  );
}
