import type { ReactNode } from 'react';

interface SidebarSectionProps {
  name: string;
  /** Icon buttons, beside the title. */
  tools?: ReactNode;
  children: ReactNode;
}

export function SidebarSection({ name, tools, children }: SidebarSectionProps) {
  return (
    <nav aria-label={name}>
      <header>
        <h2>{name}</h2>
        {tools}
      </header>
      {children}
    </nav>
  );
}
