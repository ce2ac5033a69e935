import { ChevronDown, ChevronRight } from 'lucide-react';
import { type KeyboardEvent, useEffect, useRef } from 'react';
import type { Change } from '../../../data/trace/key-history.ts';
import { age, count, preciseTime } from '../../../ui/formatting.ts';
import { JsonValue } from '../../../ui/json-value.tsx';
import { isBranch, type StateNode, valueAt } from './state-tree.ts';

const FLASH_MS = 1200;
const PREVIEW_LENGTH = 120;

interface StateRowProps {
  node: StateNode;
  /** The latest change to its key, if the trace has it. */
  change: Change | undefined;
  now: number;
  picked: boolean;
  onPick(): void;
  onToggle(expanded: boolean): void;
}

function useFlash(text: string) {
  const row = useRef<HTMLTableRowElement>(null);
  const shown = useRef(text);
  useEffect(() => {
    if (shown.current === text) return;
    shown.current = text;
    if (matchMedia('(prefers-reduced-motion)').matches) return;
    const flash = row.current?.animate({ backgroundColor: ['var(--flash)', 'transparent'] }, FLASH_MS);
    return () => flash?.cancel();
  }, [text]);
  return row;
}

export function StateRow({
  node: { path, value, expanded },
  change,
  now,
  picked,
  onPick,
  onToggle,
}: StateRowProps) {
  // Compared as text, because a snapshot brings equal values as new objects.
  const text = JSON.stringify(value);
  const row = useFlash(text);
  const name = path.at(-1);
  const isKey = path.length === 1;
  const old = isBranch(value) ? undefined : JSON.stringify(valueAt(change?.old, path.slice(1)));

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    const names = [...(row.current?.parentElement?.querySelectorAll<HTMLElement>('.name') ?? [])];
    const index = names.indexOf(event.currentTarget);
    const moves: Record<string, number> = { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: -1 };
    const target = moves[event.key];
    if (target !== undefined) names.at(target % names.length)?.focus();
    else if (expanded !== undefined && /^Arrow/.test(event.key)) onToggle(event.key === 'ArrowRight');
    else return;
    event.preventDefault();
  }

  return (
    <tr ref={row} aria-current={picked || undefined}>
      <th scope="row" aria-label={path.join('.')} style={{ paddingLeft: 4 + path.length * 12 }}>
        {expanded !== undefined && (
          <button
            type="button"
            className="twisty"
            tabIndex={-1}
            aria-label={`Contents of ${name}`}
            aria-expanded={expanded}
            onClick={() => onToggle(!expanded)}
          >
            {expanded ? <ChevronDown /> : <ChevronRight />}
          </button>
        )}
        <button
          type="button"
          className="name"
          aria-label={`History of ${name}`}
          title="Show its history and causes"
          onClick={onPick}
          onKeyDown={onKeyDown}
        >
          {name === '' ? '""' : name}
        </button>
      </th>
      <td>
        {!isBranch(value) ? (
          <JsonValue value={value} />
        ) : (
          <span className="preview muted">
            {expanded
              ? count(Object.keys(value).length, Array.isArray(value) ? 'item' : 'key')
              : text.slice(0, PREVIEW_LENGTH)}
          </span>
        )}
      </td>
      <td className="previous">
        {old !== undefined && old !== text && (
          <span className="aside old" title={`Was ${old.slice(0, PREVIEW_LENGTH)}`}>
            was {old.slice(0, PREVIEW_LENGTH)}
          </span>
        )}
      </td>
      <td className="aside age">
        {isKey && change && (
          <time title={`Changed at ${preciseTime(change.event.time)}`}>{age(now - change.event.time)}</time>
        )}
      </td>
    </tr>
  );
}
