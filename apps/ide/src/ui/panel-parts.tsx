import { Search } from 'lucide-react';
import { count } from './formatting.ts';

interface FilterProps {
  label: string;
  placeholder?: string;
  value: string;
  onChange(value: string): void;
}

/** A search box for a panel's header. */
export function Filter({ label, placeholder = 'Filter', value, onChange }: FilterProps) {
  return (
    <label className="panel-filter">
      <Search />
      <input
        type="search"
        aria-label={label}
        placeholder={placeholder}
        spellCheck={false}
        value={value}
        onChange={(event) => onChange(event.target.value)}
      />
    </label>
  );
}

/** Says what a panel does not show. Notes that are false are left out, and with none it is nothing. */
export function OmissionNotes({ notes }: { notes: (string | false)[] }) {
  const text = notes.filter(Boolean).join(' · ');
  return (
    text && (
      <p role="note" className="omissions">
        {text}
      </p>
    )
  );
}

export function droppedNote(amount: number, noun: string): string | false {
  return amount > 0 && `${count(amount, `older ${noun}`)} dropped`;
}
