import { History } from 'lucide-react';
import { useDesk, useTabs } from '../documents/desk.ts';
import { useOnline } from '../session/session.ts';

export function HistoryButton({ path }: { path: string }) {
  const { showHistory, focus } = useDesk().tabs.getState();
  const shown = useTabs((tabs) => tabs.historyOf === path);
  const online = useOnline();
  return (
    <button
      type="button"
      className="button"
      aria-pressed={shown}
      disabled={!online && !shown}
      onClick={() => (shown ? focus : showHistory)(path)}
    >
      <History /> History
    </button>
  );
}
