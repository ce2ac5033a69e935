import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

interface NoticeProps {
  tone: 'error' | 'warn';
  children: ReactNode;
  actions?: ReactNode;
}

/** A bar that stays for as long as what it says is true. */
export function Notice({ tone, children, actions }: NoticeProps) {
  return (
    <div role="alert" className={`notice notice-${tone}`}>
      {tone === 'error' ? <CircleAlert /> : <TriangleAlert />}
      <p>{children}</p>
      {actions}
    </div>
  );
}
