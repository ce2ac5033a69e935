import { Component, type ReactNode } from 'react';
// Inlined, because the screens that say the server is unreachable show it too.
import icon from './icon.svg?inline';

export function Logo({ size }: { size: number }) {
  return <img src={icon} alt="" width={size} height={size} />;
}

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

/** An error boundary. It replaces the blank page after a failure to render, such as a chunk that an upgrade took away. */
export class CrashScreen extends Component<{ children: ReactNode }, { error?: string }> {
  override state: { error?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { error: String(error) };
  }

  override render() {
    if (this.state.error === undefined) return this.props.children;
    return (
      <Splash>
        <p role="alert">The page has failed. Modules are still running, and unsaved edits are kept.</p>
        <p className="mono tone-error">{this.state.error}</p>
        <button type="button" className="button primary" onClick={() => location.reload()}>
          Reload the page
        </button>
      </Splash>
    );
  }
}
