import './splash.css';
import type { ReactNode } from 'react';

/** The whole page, for when there is nothing else to show. */
export function Splash({ children }: { children: ReactNode }) {
  return (
    <main className="splash">
      <h1>
        <img src="/icon.svg" alt="" width={28} height={28} />
        Driverbench
      </h1>
      {children}
    </main>
  );
}
