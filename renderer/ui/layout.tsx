import type { ReactNode } from 'react';

interface Titled {
  title: string;
  /** One line under or beside the title. */
  note?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

/** The frame of a screen. */
export function Page({ title, note, actions, children }: Titled) {
  return (
    <div className="page stack">
      <div className="heading">
        <h1>{title}</h1>
        <span className="muted">{note}</span>
        <div className="row">{actions}</div>
      </div>
      {children}
    </div>
  );
}

export function Section({ title, note, actions, children }: Titled) {
  return (
    <section className="stack tight">
      <div className="heading">
        <h2>{title}</h2>
        <span className="muted">{note}</span>
        <div className="row">{actions}</div>
      </div>
      {children}
    </section>
  );
}

/** Says what is missing and what to do next. */
export function EmptyState({ title, actions, children }: Omit<Titled, 'note'>) {
  return (
    <div className="empty stack tight">
      <h2>{title}</h2>
      <p className="muted">{children}</p>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

export function Banner({
  tone,
  children,
}: {
  tone: 'info' | 'warning' | 'error';
  children: ReactNode;
}) {
  return (
    <div className={`banner ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}

export function Swatch({ colour }: { colour: string }) {
  return <span className="swatch" style={{ background: colour }} aria-hidden />;
}
