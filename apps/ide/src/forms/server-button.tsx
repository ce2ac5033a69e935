import type { LucideIcon } from 'lucide-react';
import { useOnline } from '../session/session.ts';

/** A button that is of no use without the server. */
export function ServerButton(props: { icon: LucideIcon; label: string; onClick(): void }) {
  const { icon: Icon, label, onClick } = props;
  return (
    <button type="button" className="button" disabled={!useOnline()} onClick={onClick}>
      <Icon /> {label}
    </button>
  );
}
