import { Component, type ReactNode } from 'react';
import { saveStudyFile } from '../study/library.ts';
import { undo } from '../study/store.ts';
import { EmptyState } from '../ui/layout.tsx';

/** Keeps a fault in one screen from blanking the window, and with it the way to the user's work. */
export class ScreenBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  override render() {
    const { error } = this.state;
    if (!error) return this.props.children;
    const retry = () => {
      undo();
      this.setState({ error: undefined });
    };
    const actions = (
      <>
        <button onClick={retry}>Undo the last change and try again</button>
        <button onClick={saveStudyFile}>Save study as file</button>
      </>
    );
    return (
      <div className="page">
        <EmptyState title="This screen could not be drawn" actions={actions}>
          Your study is saved. The fault was: {error.message}
        </EmptyState>
      </div>
    );
  }
}
