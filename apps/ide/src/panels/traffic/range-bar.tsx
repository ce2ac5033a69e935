import type { TraceRange } from '@driverbench/protocol';
import { Save, X } from 'lucide-react';
import { useState } from 'react';
import { useRecordingActions } from '../../recordings/recording-actions.tsx';
import { useInspection, usePicking } from '../../trace/inspection.ts';
import { IconButton } from '../../ui/icon-button.tsx';
import { count } from '../../ui/wording.ts';

/** As `usePicking`, and Shift stretches the pick into a range. */
export function useRangePicking(panel: string) {
  const { picked, onPick } = usePicking(panel);
  const { deselect } = useInspection();
  const [ends, setEnds] = useState<{ anchor: number; head: number }>();
  return {
    picked: picked ?? ends?.head,
    range: ends && { from: Math.min(ends.anchor, ends.head), through: Math.max(ends.anchor, ends.head) },
    clear: () => setEnds(undefined),
    onPick(seq: number) {
      setEnds(undefined);
      onPick(seq);
    },
    onExtend(head: number) {
      setEnds({ anchor: picked ?? ends?.anchor ?? head, head });
      deselect();
    },
  };
}

interface RangeBarProps {
  module: string;
  range: TraceRange;
  rows: { seq: number }[];
  onClear(): void;
}

export function RangeBar({ module, range, rows, onClear }: RangeBarProps) {
  const { makeSpec, makeSimulator, record } = useRecordingActions();
  const source = { module, range };
  const selected = rows.filter(({ seq }) => seq >= range.from && seq <= range.through);
  return (
    <div className="range-bar">
      <span role="status">{count(selected.length, 'row')}</span>
      <button type="button" className="button" onClick={() => makeSpec(source)}>
        Make spec
      </button>
      <button type="button" className="button" onClick={() => makeSimulator(source)}>
        Make simulator
      </button>
      <IconButton icon={Save} label="Save as a recording" onClick={() => record(source).then(onClear)} />
      <IconButton icon={X} label="Clear the selection" onClick={onClear} />
    </div>
  );
}
