import type { TraceRange } from '@driverbench/protocol';
import { X } from 'lucide-react';
import { useState } from 'react';
import { Slot } from '../../../data/registry.tsx';
import { useInspection, usePicking } from '../../../data/trace/inspection.ts';
import { IconButton } from '../../../ui/buttons.tsx';
import { count } from '../../../ui/formatting.ts';

/** As `usePicking`, and Shift extends the pick into a range. */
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
  const selected = rows.filter(({ seq }) => seq >= range.from && seq <= range.through);
  return (
    <div className="range-bar">
      <span role="status">{count(selected.length, 'row')}</span>

      <Slot name="traffic.range" props={{ module, range, onClear }} />
      <IconButton icon={X} label="Clear the selection" onClick={onClear} />
    </div>
  );
}
