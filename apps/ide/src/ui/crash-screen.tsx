import { Component, type ReactNode } from 'react';
import { Splash } from './splash.tsx';

/** Stands in for a blank page after a failure to render, such as a chunk that an upgrade took away. */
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
