import './splash.css';
import type { ReactNode } from 'react';
import { Logo } from './logo.tsx';

/** The whole page, for when there is nothing else to show. */
export function Splash({ children }: { children: ReactNode }) {
  return (
    <main className="splash">
      <h1>
        <Logo size={28} />
        Driverbench
      </h1>
      {children}
    </main>
  );
}
