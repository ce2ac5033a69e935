import { type ReactNode, useEffect } from 'react';

interface PageProps {
  title: string;
  /** Beside the title. */
  summary?: ReactNode;
  tools?: ReactNode;
  children: ReactNode;
}

export function Page({ title, summary, tools, children }: PageProps) {
  useEffect(() => void scrollTo(0, 0), [title]);

  return (
    <main>
      <div className="heading">
        <h1>{title}</h1>
        {summary}
        <div className="tools">{tools}</div>
      </div>
      {children}
    </main>
  );
}
